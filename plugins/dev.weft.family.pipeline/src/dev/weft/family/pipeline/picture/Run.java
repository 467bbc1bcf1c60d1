package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.sim.Tally;
import java.util.List;
import java.util.Map;

/**
 * What the pictures show of a simulation.
 *
 * @param bottleneck its nodes
 */
public record Run(Tally tally, Trace trace, List<Node> bottleneck) {
    /** Of the whole run, as a mean over some nodes. */
    double share(List<Node> nodes, State state) {
        return nodes.stream()
                .map(tally.activities()::get)
                .mapToDouble(activity -> Math.min(1, (double) ticks(activity, state) / Math.max(1, tally.end())))
                .average()
                .orElse(0);
    }

    private static long ticks(Tally.Activity activity, State state) {
        return state == State.BUSY
                ? activity.busy()
                : activity.stalls().entrySet().stream()
                        .filter(stall -> State.of(stall.getKey()) == state)
                        .mapToLong(Map.Entry::getValue)
                        .sum();
    }
}
