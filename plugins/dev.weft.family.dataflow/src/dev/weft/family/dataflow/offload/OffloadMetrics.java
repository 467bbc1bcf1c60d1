package dev.weft.family.dataflow.offload;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.family.dataflow.offload.graph.Refusal;
import dev.weft.family.dataflow.offload.run.Counters;
import dev.weft.riscv.design.Executable;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The figures of a program whose loops are offloaded. */
final class OffloadMetrics {
    static final Metric BASELINE = Metric.of("baseline_cycles", "The cycles of the host alone, at its `cpi`.");
    static final Metric SPEEDUP = Metric.of("speedup", "Relative to the host alone, at its `cpi`.");
    static final Metric HOST_CYCLES = Metric.of("host_cycles", "The cycles in which the host ran instructions.");
    static final Metric CONFIG_CYCLES = Metric.of("config_cycles", "The cycles in which the controller worked.");
    static final Metric OFFLOADED = Metric.of("offloaded_loops", "The loops that ran on the array.");
    static final Metric HANDOVERS = Metric.of("handovers", "How often the array took over.");
    static final Metric REUSES = Metric.of("reused_configurations", "The entries that found their loop in the cache.");
    static final Metric REPLACEMENTS = Metric.of("replacements", "The placements that feedback adopted.");
    static final Metric PES_USED = Metric.of("pes_used", "The PEs of one copy of the hottest loop.");
    static final Metric COPIES = Metric.of("copies", "Of the hottest loop.");
    static final Metric PREDICTED =
            Metric.of("predicted_latency", "An estimate of the cycles of one iteration of the hottest loop.");
    static final Metric PER_ITERATION =
            Metric.of("cycles_per_iteration", "The array's cycles over its iterations, for the hottest loop.");
    static final Metric IPC = Metric.of("ipc", "The instructions of the hottest loop in a cycle of the array.");
    static final Metric BREAK_EVEN_TIME = Metric.of(
            "break_even_time", "The iterations whose saved cycles equal those of configuring the hottest loop.");
    static final Metric ENERGY = Metric.in("nJ", "energy_nj", "Of the whole run; calibrated.");
    static final Metric CONFIG_ENERGY = Metric.in("nJ", "config_nj", "To configure the hottest loop; calibrated.");
    static final Metric ITERATION_ENERGY =
            Metric.in("nJ", "iteration_nj", "Of one iteration of the hottest loop on the array; calibrated.");
    static final Metric HOST_ENERGY =
            Metric.in("nJ", "host_iteration_nj", "Of one iteration of the hottest loop on the host; calibrated.");
    static final Metric BREAK_EVEN =
            Metric.of("break_even", "The iterations from which the hottest loop saves energy; calibrated.");

    static final Map<Counters.Event, Metric> COUNTED = new EnumMap<>(Map.of(
            Counters.Event.CYCLES, Metric.of("array_cycles", "The cycles in which the array ran iterations."),
            Counters.Event.ITERATIONS, Metric.of("offloaded_iterations", "The iterations that the array ran."),
            Counters.Event.ACCESSES, Metric.of("port_accesses", "The array's accesses to memory."),
            Counters.Event.FORWARDED_LOADS, Metric.of("forwarded_loads", "Loads that took a store's broadcast data."),
            Counters.Event.CANCELLED_LOADS, Metric.of("cancelled_loads", "Loads that had gone before their store."),
            Counters.Event.MERGED_LOADS, Metric.of("merged_loads", "Loads that shared another's access."),
            Counters.Event.PREFETCHED_LOADS, Metric.of("prefetched_loads", "Loads whose access was made early."),
            Counters.Event.REPLAYS, Metric.of("replays", "Firings that were repeated after a cancelled load."),
            Counters.Event.LANE_WAITS, Metric.of("lane_waits", "The cycles for which words waited for lanes.")));

    private OffloadMetrics() {}

    static Metric refusedFor(Refusal.Condition condition) {
        return Metric.of(
                "refused_" + condition.word(), "The loops that stayed on the host for their " + condition.word() + ".");
    }

    static List<Metric> all() {
        return Stream.of(
                        List.of(BASELINE, SPEEDUP, HOST_CYCLES, CONFIG_CYCLES, OFFLOADED),
                        Stream.of(Refusal.Condition.values())
                                .map(OffloadMetrics::refusedFor)
                                .toList(),
                        List.of(HANDOVERS, REUSES, REPLACEMENTS),
                        COUNTED.values(),
                        List.of(PES_USED, COPIES, PREDICTED, PER_ITERATION, IPC, BREAK_EVEN_TIME),
                        List.of(ENERGY, CONFIG_ENERGY, ITERATION_ENERGY, HOST_ENERGY, BREAK_EVEN),
                        List.of(Executable.EXIT_STATUS))
                .flatMap(Collection::stream)
                .toList();
    }
}
