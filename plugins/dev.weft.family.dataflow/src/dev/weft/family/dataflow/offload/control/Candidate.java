package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.graph.Inductions;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.place.Block;
import dev.weft.family.dataflow.offload.place.Layout;
import java.util.Map;

/**
 * A loop that meets all conditions that its code decides.
 *
 * @param pins sites by node
 * @param estimated its layout before anything is measured
 */
public record Candidate(
        Inductions inductions, Block bounds, Map<Integer, Integer> pins, Schedule schedule, Layout estimated) {
    /** How its iterations overlap. */
    public record Schedule(int mostCopies, boolean isPipelined) {}

    public LoopGraph graph() {
        return estimated.graph();
    }
}
