package dev.weft.family.dataflow.mesh;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.model.value.Value;
import java.util.List;

/** The words of a mesh whose PEs the design configures one by one. */
final class MeshWords {
    static final String OPERATOR = "operator";
    static final String CONFIGURATION = "configuration";
    static final String CELL = "cell";
    static final String FEED = "feed";
    static final String COLLECT = "collect";
    static final int MOST_LANES = 16;

    private static final int MOST_CYCLES = 1 << 16;
    private static final int MOST_WORDS = 1 << 14;
    private static final SettingType<Long> A_CYCLE =
            SettingType.integer(0, Integer.MAX_VALUE).map(Integer::longValue);
    private static final SettingType<Value.Word> AN_OPERATOR = SettingType.name("the name of an `operator`");

    static final SettingKey<Integer> WIDTH = SettingKey.withDefault(
            "width", SettingType.integer(2, Long.SIZE), Integer.SIZE, "The bits of a word. Every result wraps to it.");
    static final SettingKey<Integer> FIFO_DEPTH = SettingKey.withDefault(
            "fifo_depth", SettingType.integer(1, MOST_WORDS), 4, "The words that can wait at each input of a PE.");
    static final SettingKey<Integer> LINK_LATENCY = SettingKey.withDefault(
            "link_latency",
            SettingType.integer(0, MOST_CYCLES),
            1,
            "The cycles of a transfer, however many PEs pass the word through.");
    static final SettingKey<Integer> LANES = SettingKey.withDefault(
            "lanes", SettingType.integer(1, MOST_LANES), 1, "How many links run side by side wherever there is one.");
    static final SettingKey<Boolean> DUPLEX = SettingKey.withDefault(
            "duplex", SettingType.bool(), false, "Whether a two-way link carries a word each way in one cycle.");
    static final SettingKey<Integer> ROW_BUSES =
            SettingKey.withDefault("row_buses", SettingType.integer(0, MOST_LANES), 0, "The buses along each row.");
    static final SettingKey<Integer> COLUMN_BUSES = SettingKey.withDefault(
            "column_buses", SettingType.integer(0, MOST_LANES), 0, "The buses along each column.");
    static final SettingKey<Integer> RECONFIGURATION_DELAY = SettingKey.withDefault(
            "reconfiguration_delay",
            SettingType.integer(0, MOST_CYCLES),
            0,
            "The cycles from the reset of a region to its new configuration.");

    static final SettingKey<List<Value.Word>> OPS =
            SettingKey.optional("ops", AN_OPERATOR.list(), "The operators that it may be given; all unless set.");
    static final SettingKey<Integer> MEMORY_WORDS = SettingKey.withDefault(
            "memory_words", SettingType.integer(0, MOST_WORDS), 4, "The size of its local memory.");

    static final SettingKey<Integer> DELAY = SettingKey.withDefault(
            "delay", SettingType.integer(0, MOST_CYCLES), 1, "The cycles from a firing to its result.");
    static final SettingKey<Boolean> PIPELINED = SettingKey.withDefault(
            "pipelined", SettingType.bool(), true, "Whether it takes new operands in every cycle.");
    static final SettingKey<Double> POWER =
            SettingKey.optional("power", SettingType.amount("mW"), "What a PE draws while this is in flight.");

    static final SettingKey<Long> CYCLE =
            SettingKey.optional("cycle", A_CYCLE, "When it is applied. Unless set, when its region has drained.");
    static final SettingKey<List<Integer>> SITE = SettingKey.optional(
            "site", SettingType.integer(0, Integer.MAX_VALUE).list(), "The PE, as `[row, column]`.");
    static final SettingKey<Value.Word> FUNCTION =
            SettingKey.optional("function", AN_OPERATOR, "What it computes. Without one it only passes words on.");
    static final SettingKey<List<Port>> INPUTS = SettingKey.withDefault(
            "inputs", Port.TYPE.list(), List.of(), "The ports that it reads, which the tables number from 0.");
    static final SettingKey<List<Port>> OUTPUTS =
            SettingKey.withDefault("outputs", Port.TYPE.list(), List.of(), "The ports that it drives.");
    static final SettingKey<List<Cell.Supply>> OPERAND_TABLE = SettingKey.optional(
            "operand_table",
            Cell.Supply.TYPE.list(),
            "For each operand, the number of an input or `local(word)`. Unless set, the first inputs.");
    static final SettingKey<List<Integer>> OUTPUT_TABLE = SettingKey.optional(
            "output_table",
            SettingType.integer(Integer.MIN_VALUE, Integer.MAX_VALUE).list(),
            "For each output, -1 for the result or the number of an input to copy. Unless set, the result.");
    static final SettingKey<List<Selection.Written>> MEMORY =
            SettingKey.withDefault("memory", Selection.TYPE.list(), List.of(), "What its local memory holds.");
    static final SettingKey<List<Integer>> ZEROS = SettingKey.withDefault(
            "zeros",
            SettingType.integer(0, MOST_WORDS).list(),
            List.of(),
            "For each input, the zeros that wait there at first: a delay line, or the start of a loop.");

    static final SettingKey<Port> PORT =
            SettingKey.optional("port", Port.TYPE, "A bus of the PE, or a side of it at the edge of the grid.");
    static final SettingKey<List<Selection.Written>> VALUES =
            SettingKey.optional("values", Selection.TYPE.list(), "The words, in their order.");
    static final SettingKey<Long> START =
            SettingKey.withDefault("start", A_CYCLE, 0L, "The cycles from its configuration to its first word.");
    static final SettingKey<Integer> INTERVAL = SettingKey.withDefault(
            "interval", SettingType.integer(1, MOST_CYCLES), 1, "The least cycles from one word to the next.");

    static final Metric RECONFIGURATIONS =
            Metric.of("reconfigurations", "The configurations that were applied after the first.");
    static final Metric DROPPED_WORDS = Metric.of("dropped_words", "The words that reconfigurations discarded.");
    static final Metric OPERATOR_POWER =
            Metric.in("mW", "operator_power_mw", "The mean of the operators' `power` over the run; calibrated.");

    private MeshWords() {}

    static void declare(Words words) {
        words.architecture()
                .settings(
                        WIDTH, FIFO_DEPTH, LINK_LATENCY, LANES, DUPLEX, ROW_BUSES, COLUMN_BUSES, RECONFIGURATION_DELAY)
                .parts(PartKind.of(
                                OPERATOR,
                                "A function that PEs may be given: built in, or with ports and a `compute` block.",
                                DELAY,
                                PIPELINED,
                                POWER)
                        .withForms(PartKind.Form.PORTS)
                        .withCode("compute"));
        words.site().settings(OPS, MEMORY_WORDS);
        words.design()
                .parts(PartKind.of(CONFIGURATION, "Settings for a region of PEs. They queue in their order.", CYCLE)
                        .withParts(CELL, FEED, COLLECT));
        words.innerParts(
                PartKind.of(
                        CELL,
                        "What one PE computes, and how its ports are wired.",
                        SITE,
                        FUNCTION,
                        INPUTS,
                        OUTPUTS,
                        OPERAND_TABLE,
                        OUTPUT_TABLE,
                        MEMORY,
                        ZEROS),
                PartKind.of(FEED, "Sends data into the mesh.", SITE, PORT, VALUES, START, INTERVAL),
                PartKind.of(COLLECT, "Stores the words that leave the mesh.", SITE, PORT, VALUES));
        words.metrics(RECONFIGURATIONS, DROPPED_WORDS, OPERATOR_POWER);
    }
}
