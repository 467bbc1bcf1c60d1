package dev.weft.family.network.modules;

import com.google.gson.JsonObject;
import dev.weft.engine.result.DesignResult;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.List;

/** Writes small designs, and reads their traces. */
final class Programs {
    /** Gives its input back. */
    static final String COPY = "for i in 0..<8 { y[i] = x[i]; }";

    /** A message of a trace. */
    record Line(long sent, long arrived, String message, String from, String to, String subject, int flits) {
        @Override
        public String toString() {
            return (message + " " + from + " -> " + to + " " + subject).strip();
        }
    }

    private Programs() {}

    /** On a 2x3 mesh. */
    static String design(String reference, String engine, String members) {
        return design(reference, "extends Noc(2, 3) { execution_engine E { " + engine + " } }", "", members);
    }

    /** The host sends the numbers 1 to 8 one by one, and takes 8 back. */
    static String design(String reference, String architecture, String declarations, String members) {
        return """
                architecture A %s
                kernel k(in x: i32[8], out y: i32[8]) { %s }
                %s
                design D { run k on A; data x = 1..8;
                  program P { in x: i32; out y: i32; trace = 10000;
                %s
                } }
                """.formatted(architecture, reference, declarations, members);
    }

    /** A module from `a` to `b`. */
    static String stage(String name, String members) {
        return "module " + name + " { in a: i32; out b: i32; sensitive = [a]; " + members + " }\n";
    }

    /** One stage, M, between the host's ports. */
    static String single(String members) {
        return stage("M", members) + "connect x -> M.a; connect M.b -> y;\n";
    }

    static List<Line> trace(DesignResult result) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        List<Line> lines = new ArrayList<>();
        json.getAsJsonArray("trace").forEach(element -> {
            JsonObject line = element.getAsJsonObject();
            lines.add(new Line(
                    line.get("sent").getAsLong(),
                    line.get("arrived").getAsLong(),
                    line.get("message").getAsString(),
                    line.get("from").getAsString(),
                    line.get("to").getAsString(),
                    line.get("subject").getAsString(),
                    line.get("flits").getAsInt()));
        });
        return lines;
    }

    static double real(DesignResult result, String metric) {
        return ((Value.Real) result.metrics().get(metric)).value();
    }
}
