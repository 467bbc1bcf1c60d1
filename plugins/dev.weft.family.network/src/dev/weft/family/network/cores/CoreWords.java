package dev.weft.family.network.cores;

import static dev.weft.family.network.NetworkVocabulary.integer;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.engine.vocabulary.SettingType;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.network.directory.DirectoryFacet;
import dev.weft.family.network.directory.Tally;
import dev.weft.model.value.Value;

/** The words of cores, memories and scratchpads. */
final class CoreWords {
    static final String CORE = "core";
    static final String MEMORY = "memory";
    static final String SCRATCHPAD = "scratchpad";

    private static final int LONGEST = 1_000_000;

    static final SettingKey<Integer> ISSUE_WIDTH =
            integer("issue_width", 1, 1024, 1, "The operations, accesses, branches and iterations of a cycle.");
    static final SettingKey<Integer> WRITES_IN_FLIGHT =
            integer("writes_in_flight", 1, 256, 4, "The writes that may be unacknowledged before the core waits.");
    static final SettingKey<Integer> LOOKUP_CYCLES =
            integer("lookup_cycles", 1, LONGEST, 2, "The time to look for another core's word in the scratchpads.");
    static final SettingKey<Integer> LATENCY =
            integer("latency", 1, LONGEST, 20, "The cycles from the start of an access to its answer.");
    static final SettingKey<Integer> INTERVAL = SettingKey.optional(
            "interval",
            SettingType.integer(1, LONGEST),
            "The cycles between the starts of two accesses. Unless set, one ends before the next starts.");
    static final SettingKey<Integer> ROUTER_SLICES = SettingKey.optional(
            "router_fpga_slices",
            SettingType.integer(0, Integer.MAX_VALUE),
            "The area of a router without its directory, from synthesis.");
    static final SettingKey<Value.Instance> INDEX = SettingKey.optional(
            "index",
            SettingType.kernel(),
            "A kernel whose input is a word's position in its array, and whose output is that in the scratchpad.");
    static final SettingKey<Integer> TABLE_ENTRIES = integer(
            "table_entries", 1, 1 << 16, 256, "Without `index`: the entries of a table that gives the position.");
    static final SettingKey<Boolean> SHARED =
            SettingKey.withDefault("shared", SettingType.bool(), true, "Whether other cores may read it.");
    static final SettingKey<Integer> BLOCK_LOOPS = integer(
            "block_loops", 0, 8, 1, "The most nested loops that count the blocks; 0 runs the kernel on one core.");
    static final SettingKey<Integer> TRACE_PACKETS =
            integer("trace_packets", 0, 100_000, 0, "How many of the first packets of cores and memories to list.");

    static final Metric BLOCKS = Metric.of("blocks", "The blocks that were dealt to the cores.");
    static final Metric HIT_RATE = Metric.of("hit_rate", "The share of reads that other cores served.");
    static final Metric READ_LATENCY = Metric.of("read_latency", "The mean cycles that a core waited for a word.");
    static final Metric HIT_LATENCY = Metric.of("hit_latency", "The same for directory hits alone.");
    static final Metric FPGA_SLICES = Metric.of("fpga_slices", "The area of cores, memories and routers; calibrated.");

    private CoreWords() {}

    static void declare(Words words) {
        words.architecture().settings(ROUTER_SLICES);
        words.site()
                .parts(
                        PartKind.of(
                                CORE,
                                "Runs blocks of the design's kernel, and takes one terminal.",
                                ISSUE_WIDTH,
                                WRITES_IN_FLIGHT,
                                LOOKUP_CYCLES,
                                DirectoryFacet.SLICES),
                        PartKind.of(
                                MEMORY,
                                "Holds the kernel's data, and takes one terminal.",
                                LATENCY,
                                INTERVAL,
                                DirectoryFacet.SLICES));
        words.design()
                .settings(BLOCK_LOOPS, TRACE_PACKETS)
                .parts(PartKind.of(
                        SCRATCHPAD,
                        "How other cores read the kernel's local array of this name.",
                        INDEX,
                        TABLE_ENTRIES,
                        SHARED));
        words.metrics(BLOCKS, HIT_RATE, READ_LATENCY, HIT_LATENCY);
        for (Tally.Event event : Tally.Event.values()) {
            words.metrics(event.metric());
        }
        words.metrics(FPGA_SLICES);
    }
}
