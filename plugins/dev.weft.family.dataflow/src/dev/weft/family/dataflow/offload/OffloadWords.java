package dev.weft.family.dataflow.offload;

import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.dataflow.offload.place.GreedyPlacer;
import dev.weft.model.value.Value;
import dev.weft.riscv.design.Executable;
import dev.weft.riscv.isa.Category;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The settings of a host that moves its loops to an array while it runs. */
final class OffloadWords {
    static final String OFFLOADER = "offloader";
    static final String HOST = "host";
    static final String BACKEND = "backend";
    static final String LOAD_STORE = "load_store";
    static final String LOOP = "loop";
    static final String SLOW_DATA = "slow_data";
    static final int MOST_PES = 4096;

    private static final int MOST_CYCLES = 1 << 16;
    private static final int LONGEST_BODY = 1024;
    private static final SettingType<Category> UNIT = SettingType.word(
                    List.of(
                            "integer",
                            "multiply",
                            "divide",
                            "float_add",
                            "float_multiply",
                            "float_divide",
                            "float_other"),
                    "a unit, such as `integer` or `float_add`")
            .map(word -> Category.valueOf(word.toUpperCase(Locale.ROOT)));

    /** How the time of a transfer depends on its ends. */
    enum Transfer {
        MANHATTAN,
        ROW_SLICED
    }

    static final SettingKey<List<Category>> EXECUTES =
            SettingKey.optional("executes", UNIT.list(), "The RISC-V units of a PE; all unless set.");
    static final SettingKey<Double> ACTIVE_POWER = power("active_power", "What a PE draws while it computes.");

    static final SettingKey<Double> CPI =
            SettingKey.withDefault("cpi", SettingType.number(0.01, 1000), 1.0, "The cycles of each instruction.");
    static final SettingKey<Double> POWER = power("power", "What it draws in a cycle in which it works.");

    static final SettingKey<Map<Category, Integer>> LATENCIES = SettingKey.withDefault(
            "latencies", UNIT.table(SettingType.integer(1, MOST_CYCLES)), Map.of(), "The cycles of each unit.");
    static final SettingKey<Transfer> TRANSFER = SettingKey.withDefault(
            "transfer", SettingType.choice(Transfer.class), Transfer.MANHATTAN, "How long a word takes to travel.");
    static final SettingKey<Integer> HOP_LATENCY =
            delay("hop_latency", 1, "The cycles of a link or a step on a lane; under `row_sliced`, within a row.");
    static final SettingKey<Integer> CROSS_LATENCY =
            delay("cross_latency", 3, "Under `row_sliced`, the cycles from one row to another.");
    static final SettingKey<Integer> ENABLE_LATENCY =
            delay("enable_latency", 1, "The cycles from a branch to the PEs that it may disable.");
    static final SettingKey<Boolean> CONTENTION =
            flag("contention", true, "Whether words wait for each other's lanes.");
    static final SettingKey<Integer> LANE_WORDS = size("lane_words", 1, "The new words that a lane takes in a cycle.");
    static final SettingKey<Integer> LANE_WIDTH = size("lane_width", 1, "How many rows or columns share a lane.");
    static final SettingKey<Integer> LANE_LENGTH =
            size("lane_length", MOST_PES, "The hops after which a lane ends and another begins.");
    static final SettingKey<Integer> BUFFER_DEPTH = size("buffer_depth", 1, "The words that wait at a PE's input.");
    static final SettingKey<Integer> IN_FLIGHT =
            integer("in_flight", 1, 64, 16, "The most iterations that a pipelined copy holds.");
    static final SettingKey<Double> TRANSFER_POWER = power("transfer_power", "What a word draws while it travels.");

    static final SettingKey<Integer> ENTRIES = integer("entries", 1, 8, 1, "The entries at each end of each row.");
    static final SettingKey<Integer> PORTS = size("ports", 4, "The accesses that can start in a cycle.");
    static final SettingKey<Boolean> IDEAL = flag("ideal", false, "Whether there is no limit on `ports`.");
    static final SettingKey<Integer> LATENCY = delay("latency", 2, "The cycles of an access that hits.");
    static final SettingKey<Integer> FORWARD_LATENCY =
            delay("forward_latency", 1, "The cycles of a load whose data is in the array already.");
    static final SettingKey<Integer> CACHE_LINES =
            integer("cache_lines", 0, 1 << 20, 0, "The lines of a direct-mapped cache; with none, all accesses hit.");
    static final SettingKey<Integer> LINE_BYTES = size("line_bytes", 64, "The size of a cache line.");
    static final SettingKey<Integer> MISS_LATENCY = delay("miss_latency", 20, "The cycles of an access that misses.");

    static final SettingKey<Integer> TRACE_ENTRIES =
            integer("trace_entries", 1, LONGEST_BODY, LONGEST_BODY, "The longest body, if the array holds as much.");
    static final SettingKey<Boolean> JOIN_BACK_EDGES =
            flag("join_back_edges", false, "Whether branches to one head close one loop, and not nested ones.");
    static final SettingKey<Double> LEAST_SHARE = SettingKey.withDefault(
            "least_share", SettingType.number(0, 1), 0.5, "The least share of compute and memory instructions.");
    static final SettingKey<Integer> LEAST_TRIPS = count("least_trips", 64, "The least trip count that is predicted.");
    static final SettingKey<GreedyPlacer.Region> REGION = SettingKey.withDefault(
            "region",
            SettingType.choice(GreedyPlacer.Region.class),
            GreedyPlacer.Region.WINDOW,
            "Where the placer looks for an instruction's PE.");
    static final SettingKey<Integer> WINDOW_ROWS = size("window_rows", 4, "The height of the placer's window.");
    static final SettingKey<Integer> WINDOW_COLS = size("window_cols", 8, "The width of the placer's window.");
    static final SettingKey<Integer> RENAME_CYCLES = count("rename_cycles", 1, "To rename an instruction.");
    static final SettingKey<Integer> PLACE_CYCLES =
            count("place_cycles", 4, "To place an instruction, beside the reduction over the window.");
    static final SettingKey<Integer> CONFIGURE_CYCLES = count("configure_cycles", 8, "To configure a PE or an entry.");
    static final SettingKey<Integer> HANDOVER_CYCLES =
            count("handover_cycles", 8, "To move the state to the array, or back.");
    static final SettingKey<Integer> CONFIGURATIONS = count("configurations", 8, "How many are kept for reuse.");
    static final SettingKey<Integer> FEEDBACK_ROUNDS =
            integer("feedback_rounds", 0, 64, 4, "The most times that a loop is placed again.");
    static final SettingKey<Integer> SAMPLE_ITERATIONS =
            integer("sample_iterations", 1, Integer.MAX_VALUE, 32, "The iterations that a round of feedback measures.");
    static final SettingKey<Boolean> STATIC_FORWARDING =
            flag("static_forwarding", false, "Whether a load takes an earlier store's data over an edge.");
    static final SettingKey<Boolean> VECTOR_LOADS =
            flag("vector_loads", false, "Whether loads from one base share an access.");
    static final SettingKey<Integer> VECTOR_BYTES = size("vector_bytes", 16, "The widest access that loads share.");
    static final SettingKey<Boolean> PREFETCH =
            flag("prefetch", false, "Whether loads that follow induction registers go an iteration early.");
    static final SettingKey<Boolean> TILING =
            flag("tiling", false, "Whether parallel loops are copied across the array.");
    static final SettingKey<Integer> MOST_COPIES = size("most_copies", MOST_PES, "A limit on tiling.");
    static final SettingKey<Boolean> PIPELINING =
            flag("pipelining", false, "Whether the iterations of a parallel loop overlap within a copy.");

    static final SettingKey<Value.Word> SYMBOL =
            SettingKey.optional("symbol", SettingType.name("a symbol of the program"), "What it applies to.");
    static final SettingKey<Boolean> PARALLEL = flag("parallel", false, "Whether it may be tiled and pipelined.");
    static final SettingKey<List<Integer>> TILE = SettingKey.optional(
            "tile", SettingType.integer(1, MOST_PES).list(), "The `[rows, columns]` that one copy must keep to.");

    private OffloadWords() {}

    private static SettingKey<Integer> integer(String name, int least, int most, int usual, String help) {
        return SettingKey.withDefault(name, SettingType.integer(least, most), usual, help);
    }

    private static SettingKey<Integer> delay(String name, int usual, String help) {
        return integer(name, 1, MOST_CYCLES, usual, help);
    }

    private static SettingKey<Integer> count(String name, int usual, String help) {
        return integer(name, 0, MOST_CYCLES, usual, help);
    }

    private static SettingKey<Integer> size(String name, int usual, String help) {
        return integer(name, 1, MOST_PES, usual, help);
    }

    private static SettingKey<Boolean> flag(String name, boolean usual, String help) {
        return SettingKey.withDefault(name, SettingType.bool(), usual, help);
    }

    private static SettingKey<Double> power(String name, String help) {
        return SettingKey.optional(name, SettingType.amount("mW"), help);
    }

    static void declare(Words words) {
        words.site().settings(EXECUTES, ACTIVE_POWER);
        words.architecture()
                .parts(
                        offloader(),
                        PartKind.of(HOST, "The RISC-V core, which takes a fixed time an instruction.", CPI, POWER),
                        PartKind.of(
                                BACKEND,
                                "The timing of the array to which loops are offloaded.",
                                LATENCIES,
                                TRANSFER,
                                HOP_LATENCY,
                                CROSS_LATENCY,
                                ENABLE_LATENCY,
                                CONTENTION,
                                LANE_WORDS,
                                LANE_WIDTH,
                                LANE_LENGTH,
                                BUFFER_DEPTH,
                                IN_FLIGHT,
                                POWER,
                                TRANSFER_POWER),
                        PartKind.of(
                                LOAD_STORE,
                                "The entries that hold loads and stores, and their way to memory.",
                                ENTRIES,
                                PORTS,
                                IDEAL,
                                LATENCY,
                                FORWARD_LATENCY,
                                CACHE_LINES,
                                LINE_BYTES,
                                MISS_LATENCY,
                                POWER));
        words.design()
                .settings(Executable.PROGRAM, Executable.MAX_INSTRUCTIONS)
                .parts(
                        PartKind.of(
                                LOOP,
                                "Marks the loops that begin at a label or in a function.",
                                SYMBOL,
                                PARALLEL,
                                TILE),
                        PartKind.of(SLOW_DATA, "Data with a latency of its own.", SYMBOL, LATENCY));
    }

    private static PartKind offloader() {
        return PartKind.of(
                OFFLOADER,
                "Moves the hot loops of a RISC-V program to the PEs while it runs.",
                TRACE_ENTRIES,
                JOIN_BACK_EDGES,
                LEAST_SHARE,
                LEAST_TRIPS,
                REGION,
                WINDOW_ROWS,
                WINDOW_COLS,
                RENAME_CYCLES,
                PLACE_CYCLES,
                CONFIGURE_CYCLES,
                HANDOVER_CYCLES,
                CONFIGURATIONS,
                FEEDBACK_ROUNDS,
                SAMPLE_ITERATIONS,
                STATIC_FORWARDING,
                VECTOR_LOADS,
                VECTOR_BYTES,
                PREFETCH,
                TILING,
                MOST_COPIES,
                PIPELINING,
                POWER);
    }
}
