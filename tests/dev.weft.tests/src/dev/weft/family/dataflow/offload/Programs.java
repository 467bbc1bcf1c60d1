package dev.weft.family.dataflow.offload;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.dataflow.offload.graph.Loop;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Renamer;
import dev.weft.riscv.asm.Assembler;
import dev.weft.riscv.isa.Instruction;
import dev.weft.riscv.machine.Image;
import java.util.List;
import java.util.stream.IntStream;

/** Assembly programs on small platforms, as source text, and what their results hold. */
final class Programs {
    /** A controller that takes any loop at once, so that short runs reach the array. */
    static final String EAGER = "offloader C { least_trips = 0; least_share = 0; rename_cycles = 0; place_cycles = 0;"
            + " configure_cycles = 0; window_rows = 1; window_cols = 1; }";

    private Programs() {}

    /** On 8 by 4 PEs that can all do everything, unless the hardware says otherwise. */
    static String architecture(String hardware) {
        return "architecture Usual is dataflow { pe P; grid 8, 4 of P; links mesh; offloader C; }\n"
                + "architecture A extends Usual { " + hardware + " }\n";
    }

    /** The code's statements are separated by semicolons. {@code near} and {@code far} each have 4 KiB of zeros. */
    static String design(String hardware, String members, String code) {
        return architecture(hardware) + "design D { run A; " + members + " program = \"\"\"\n_start:\n"
                + code.replace(";", "\n") + "\nret\n.data\nnear: .zero 4096\nfar: .zero 4096\n\"\"\"; }";
    }

    /** Runs a body so many times, with {@code a0} and {@code a1} walking the words of the two arrays. */
    static String counted(int trips, String body) {
        return "la a0, near; la a1, far; li a2, " + trips + "; top: " + body
                + "; addi a0, a0, 4; addi a1, a1, 4; addi a2, a2, -1; bnez a2, top";
    }

    static DesignResult run(String hardware, String members, String code) {
        return Workspace.verified(design(hardware, members, code));
    }

    static JsonObject loop(DesignResult result, String name) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return list(json, "loops").stream()
                .filter(loop -> loop.get("name").getAsString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static List<JsonObject> list(JsonObject owner, String field) {
        return owner.getAsJsonArray(field).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    static LoopGraph graph(String code, Renamer.Options options) {
        Image image = Assembler.assemble("_start:\n" + code.replace(";", "\n") + "\n", "body.s");
        Loop loop = new Loop(image.entry(), image.entry() + Instruction.BYTES * (code.split(";").length - 1));
        return Renamer.rename(
                loop,
                IntStream.range(0, loop.size())
                        .mapToObj(index ->
                                image.instruction(loop.addressOf(index)).orElseThrow())
                        .toList(),
                options);
    }
}
