package dev.weft.family.dataflow.launch;

import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Words;
import dev.weft.family.dataflow.launch.fabric.MappedOp;
import dev.weft.family.dataflow.launch.run.Chip;
import dev.weft.family.dataflow.launch.run.Event;
import dev.weft.family.dataflow.launch.run.Tally;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** The figures of a run of HyperOps. */
final class LaunchMetrics {
    static final Metric HYPEROPS = Metric.of("hyperops", "The HyperOps that the kernels are cut into.");
    static final Metric CUT_EDGES = Metric.of("cut_edges", "The edges between the parts of HyperOps.");
    static final Metric LARGEST_PART = Metric.of("largest_part", "The most instructions that one CE is given.");
    static final Metric LAUNCHES = Metric.of("launches", "The instances of HyperOps that ran.");
    static final Metric CHT = Metric.of("cht", "Over all launches: the cycles until everything is delivered.");
    static final Metric PHT = Metric.of("pht", "Over all launches: the cycles until the first instruction starts.");
    static final Metric FET = Metric.of("fet", "Over all launches: the cycles from the first instruction to the last.");
    static final Metric SO = Metric.of("so", "`cht` - `pht`: the cycles in which HyperOps run while they load.");

    private LaunchMetrics() {}

    static Metric of(Event event) {
        return switch (event) {
            case DISCARD -> Metric.of("discarded", "The instances that their predicates ruled out.");
            case INVARIANT -> Metric.of("invariants", "The operands that came from the template store.");
            case CALL -> Metric.of("calls", "The calls that were launched with a fresh tag.");
            case PREFETCH -> Metric.of("prefetches", "The launches whose instructions a prediction had loaded.");
            case SQUASH -> Metric.of("squashes", "The HyperOps that were loaded in vain.");
            case RELAUNCH -> Metric.of("relaunches", "The launches of HyperOps that had stayed loaded.");
            case SHARED_CYCLE -> Metric.of("shared_cycles", "The cycles in which more than one kernel held CEs.");
            case PACKET -> Metric.of("packets", "The packets that the routers delivered.");
        };
    }

    static void declare(Words words) {
        words.metrics(HYPEROPS, CUT_EDGES, LARGEST_PART, LAUNCHES, CHT, PHT, FET, SO);
        words.metrics(Arrays.stream(Event.values()).map(LaunchMetrics::of).toArray(Metric[]::new));
    }

    static void ofMapping(List<MappedOp> ops, Findings findings) {
        findings.put(HYPEROPS, ops.size());
        findings.put(CUT_EDGES, ops.stream().mapToLong(MappedOp::cutEdges).sum());
        findings.put(
                LARGEST_PART,
                Collections.max(
                        ops.stream().flatMap(op -> op.partSizes().stream()).toList()));
    }

    static void ofRun(Chip.Result run, Findings findings) {
        List<Tally> tallies = run.kernels().stream()
                .flatMap(kernel -> kernel.tallies().stream())
                .toList();
        Map<Metric, ToLongFunction<Tally>> sums =
                Map.of(LAUNCHES, Tally::launches, CHT, Tally::cht, PHT, Tally::pht, FET, Tally::fet, SO, Tally::so);
        sums.forEach((metric, figure) ->
                findings.put(metric, tallies.stream().mapToLong(figure).sum()));
        for (Event event : Event.values()) {
            if (event != Event.SHARED_CYCLE || run.kernels().size() > 1) {
                findings.put(of(event), run.count(event));
            }
        }
    }
}
