package dev.weft.family.pipeline;

import dev.weft.engine.result.DesignResult;

/** Source text for small pipelines. */
final class Pipelines {
    private Pipelines() {}

    /** A design whose kernel and architecture have the same data, given as a kernel's parameters. */
    static String design(String data, String reference, String architecture, String members) {
        return "kernel k(" + data + ") { " + reference + " }\n"
                + "architecture A is pipeline {\n"
                + data.replace(", in ", "; in ").replace(", out ", "; out ") + ";\n"
                + architecture + "\n}\n"
                + "design Main { run k on A; " + members + " }\n";
    }

    /** Hardware that must copy 20 bytes from {@code x} to {@code y}. */
    static String copying(String architecture, String members) {
        return design("in x: u8[20], out y: u8[20]", "for i in 0..<20 { y[i] = x[i]; }", architecture, members);
    }

    /** A stage that passes a byte from {@code a} to {@code b}. */
    static String relay(String name, String settings) {
        return "stage " + name + " { in a: u8; out b: u8; " + settings + " fire { b = a; } }\n";
    }

    /** A design without a kernel. */
    static String bare(String architecture, String members) {
        return "architecture A is pipeline {\n" + architecture + "\n}\ndesign Main { run A; " + members + " }\n";
    }

    static PipelineDetails details(DesignResult result) {
        return (PipelineDetails) result.details().orElseThrow();
    }
}
