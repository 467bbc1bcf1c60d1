package dev.weft.family.dataflow.launch.fabric;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.value.Value;
import java.util.Arrays;
import java.util.Map;

/** The parts and settings of a fabric on which HyperOps are launched. */
public final class FabricWords {
    public static final String CE = "ce";
    public static final String ACCESS = "access";
    public static final String LAUNCHER = "launcher";
    public static final String SCHEDULER = "scheduler";
    public static final String FORWARDER = "forwarder";
    public static final String ROUTERS = "routers";
    public static final String COMPILER = "compiler";

    private static final SettingType<Integer> CYCLES = SettingType.integer(1, 1000);

    public static final SettingKey<Integer> INSTRUCTIONS = count("instructions", 1, 256, 16, "Those that a CE holds.");
    public static final SettingKey<Integer> PIPELINE =
            count("pipeline", 1, 64, 3, "The cycles from a one-cycle instruction to one that needs it in the same CE.");
    public static final SettingKey<Map<String, Integer>> LATENCIES = SettingKey.withDefault(
            "latencies",
            SettingType.word(
                            Arrays.stream(Opcode.values())
                                    .filter(opcode -> !opcode.isMemoryAccess() && opcode != Opcode.BR)
                                    .map(Opcode::text)
                                    .toList(),
                            "an opcode")
                    .table(CYCLES),
            Map.of(),
            "The cycles of operations that take more than one: `[mul = 2]`.");
    public static final SettingKey<Map<String, Integer>> UNITS = SettingKey.withDefault(
            "units",
            SettingType.name("the name of a function").map(Value.Word::name).table(CYCLES),
            Map.of(),
            "Custom units: functions whose calls are one instruction, with their cycles, as in `[rotate = 1]`.");

    public static final SettingKey<Integer> BANK_LATENCY =
            SettingKey.withDefault("latency", CYCLES, 2, "The cycles of an access to its bank of global memory.");
    public static final SettingKey<Integer> BANK_WORDS = SettingKey.optional(
            "words", SettingType.integer(1, 1 << 28), "The size of its bank; unlimited unless set.");

    public static final SettingKey<Integer> MEMORIES =
            count("memories", 1, 16, 5, "The instruction memories, one for each row of a HyperOp's shape.");
    public static final SettingKey<Integer> SHAPE_COLS = count("shape_cols", 1, 16, 5, "The most columns of a shape.");
    public static final SettingKey<Integer> BIND_CYCLES = count("bind_cycles", 0, 1000, 1, "To find free CEs.");
    public static final SettingKey<Prediction> PREFETCH = SettingKey.withDefault(
            "prefetch",
            SettingType.choice(Prediction.class),
            Prediction.NONE,
            "How the next HyperOp is predicted, to load its instructions early.");
    public static final SettingKey<Boolean> PERSISTENT = SettingKey.withDefault(
            "persistent", SettingType.bool(), false, "Whether a HyperOp that is a whole loop stays loaded.");

    public static final SettingKey<Integer> LINES = count("lines", 1, 4096, 64, "The instances that can wait.");
    public static final SettingKey<Integer> INPUTS = count("inputs", 1, 64, 14, "The operands of a line.");
    public static final SettingKey<Integer> SELECT_CYCLES = count("select_cycles", 0, 1000, 1, "To pick a line.");

    public static final SettingKey<Integer> SETS = count("sets", 1, 65_536, 1024, "Those of the instance table.");
    public static final SettingKey<Integer> WAYS = count("ways", 1, 64, 4, "The instances in one set.");
    public static final SettingKey<Integer> TEMPLATES =
            count("templates", 1, 65_536, 1024, "The lines for invariants. Each HyperOp has one.");
    public static final SettingKey<Integer> FORWARD_CYCLES =
            count("forward_cycles", 0, 1000, 1, "To bring an operand to its line.");

    public static final SettingKey<Integer> VCS = count("vcs", 1, 16, 4, "The virtual channels of an input.");
    public static final SettingKey<Integer> DEPTH = count("depth", 1, 64, 4, "The packets that one holds.");
    public static final SettingKey<Integer> HOP_CYCLES = count("hop_cycles", 1, 64, 1, "From one router to the next.");

    public static final SettingKey<Integer> NODES = count("nodes", 1, 1024, 128, "The most instructions of a HyperOp.");
    public static final SettingKey<Integer> PREDICATED =
            count("predicated", 0, 100_000, 32, "The most operations of an `if` that stays inside a HyperOp.");
    public static final SettingKey<Boolean> INLINE = SettingKey.withDefault(
            "inline",
            SettingType.bool(),
            true,
            "Whether calls are inlined. Otherwise each is launched with a fresh tag.");
    public static final SettingKey<Boolean> SPLIT = SettingKey.withDefault(
            "split", SettingType.bool(), true, "Whether code that is too large for one HyperOp is cut, or refused.");

    /** Where the prefetch table comes from. */
    public enum Prediction {
        NONE,
        /** Loops repeat, and conditions hold. */
        STATIC,
        /** The commonest successor in a first run on the same data. */
        PROFILE
    }

    private FabricWords() {}

    private static SettingKey<Integer> count(String name, int least, int most, int usual, String help) {
        return SettingKey.withDefault(name, SettingType.integer(least, most), usual, help);
    }

    public static void declare(Words words) {
        words.architecture()
                .parts(
                        PartKind.of(
                                CE, "A compute element, with its router.", INSTRUCTIONS, PIPELINE, LATENCIES, UNITS),
                        PartKind.of(
                                ACCESS,
                                "A router that joins the support logic and a bank of memory.",
                                BANK_LATENCY,
                                BANK_WORDS),
                        PartKind.of(
                                LAUNCHER,
                                "Binds HyperOps to free CEs, and streams their instructions in.",
                                MEMORIES,
                                SHAPE_COLS,
                                BIND_CYCLES,
                                PREFETCH,
                                PERSISTENT),
                        PartKind.of(
                                SCHEDULER,
                                "Holds HyperOps until their inputs are there.",
                                LINES,
                                INPUTS,
                                SELECT_CYCLES),
                        PartKind.of(
                                FORWARDER, "Brings results to later HyperOps.", SETS, WAYS, TEMPLATES, FORWARD_CYCLES),
                        PartKind.of(ROUTERS, "The routers between CEs.", VCS, DEPTH, HOP_CYCLES),
                        PartKind.of(COMPILER, "How kernels are cut into HyperOps.", NODES, PREDICATED, INLINE, SPLIT));
    }
}
