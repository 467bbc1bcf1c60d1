package dev.weft.family.dataflow.irregular;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Words;
import java.util.List;

/** What is measured on a fabric that configures itself. */
final class IrregularMetrics {
    static final Metric GATES = Metric.of("gates", "The gates of the circuit.");
    static final Metric DEGREE = Metric.of("degree", "The mean number of wires at a node.");
    static final Metric DEAD_WIRES = Metric.of("dead_wires", "The wires that are defective.");
    static final Metric HOP = Metric.in(
            "ns", "hop_ns", "A packet's time on the longest permitted wire, before it is rounded up to cycles.");
    static final Metric RECRUITED = Metric.of("recruited", "The nodes in the tree, without the anchor.");
    static final Metric TREE_DEPTH = Metric.of("tree_depth", "The levels below the anchor.");
    static final Phase RECRUITMENT = Phase.of("recruitment", "building the tree");
    static final Phase PLACEMENT = Phase.of("placement", "giving each gate a node");
    static final Phase DISCOVERY = Phase.of("discovery", "finding the producer of each input");
    static final Phase SETUP = Phase.of("setup", "recruitment, placement and discovery together");
    static final Phase OPTIMISATION = Phase.of("optimisation", "moving gates, with the discoveries that it causes");
    static final Phase EXECUTION = Phase.of("execution", "all data sets");
    static final Metric EXCHANGES = Metric.of("exchanges", "The swaps that the optimiser made.");
    static final Gain HOPS = new Gain(
            Metric.of("total_hops", "The hops of all packets of one data set."),
            Metric.of("placed_hops", "`total_hops` before optimisation."),
            Metric.of("hop_gain", "The percentage of `placed_hops` that optimisation saves."));
    static final Gain LATENCY = new Gain(
            Metric.in("us", "latency_us", "The mean time from the start of a data set to a result at the anchor."),
            Metric.in("us", "placed_latency_us", "`latency_us` before optimisation."),
            Metric.of("latency_gain", "The percentage of `placed_latency_us` that optimisation saves."));
    static final Gain ENERGY = new Gain(
            Metric.in(
                    "pJ", "result_pj", "The energy of execution, for each result that reaches the anchor. Calibrated."),
            Metric.in("pJ", "placed_result_pj", "`result_pj` before optimisation."),
            Metric.of("energy_gain", "The percentage of `placed_result_pj` that optimisation saves."));
    static final Metric BREAK_EVEN = Metric.of(
            "break_even_sets", "The data sets that repay the energy of local optimisation; absent if it saves none.");
    static final Metric REFUSALS = Metric.of("refusals", "How often a data packet found the next node's buffer full.");

    record Phase(Metric time, Metric energy) {
        static Phase of(String name, String what) {
            return new Phase(
                    Metric.in("us", name + "_us", "The time of " + what + "."),
                    Metric.in("nJ", name + "_nj", "The energy of " + what + ". Calibrated."));
        }
    }

    /** A figure after and before optimisation. */
    record Gain(Metric after, Metric before, Metric saved) {}

    private IrregularMetrics() {}

    static void declare(Words words) {
        words.metrics(GATES, DEGREE, DEAD_WIRES, HOP, RECRUITED, TREE_DEPTH);
        for (Phase phase : List.of(RECRUITMENT, PLACEMENT, DISCOVERY, SETUP, OPTIMISATION, EXECUTION)) {
            words.metrics(phase.time(), phase.energy());
        }
        words.metrics(EXCHANGES);
        for (Gain gain : List.of(HOPS, LATENCY, ENERGY)) {
            words.metrics(gain.before(), gain.after(), gain.saved());
        }
        words.metrics(BREAK_EVEN, REFUSALS);
    }
}
