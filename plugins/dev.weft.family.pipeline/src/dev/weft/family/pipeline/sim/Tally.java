package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * What a run did. Times are in ticks.
 *
 * @param end when the last output was complete
 * @param frame between the ends of the last two frames, if streams tell them; the whole run if it has one frame
 */
public record Tally(
        Map<String, Tensor> outputs,
        long end,
        OptionalLong firstOutput,
        OptionalLong frame,
        Map<Node, Activity> activities,
        Map<Edge, Traffic> traffic,
        List<Count> counts,
        List<Overflow> overflows) {

    /**
     * What a node did.
     *
     * @param stalls only between its first firing and its last
     * @param lastEnd when its last firing was over, and its outputs ready
     */
    public record Activity(
            long firings, long busy, Map<Stall, Long> stalls, long firstFiring, long lastFiring, long lastEnd) {
        public long stalled() {
            return stalls.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    /** The tokens that an edge carried, and the most and the mean that it held. */
    public record Traffic(long tokens, int peak, double mean) {}

    /** How many values did not fit at one place. */
    public record Overflow(Location location, ScalarType type, long count) {}
}
