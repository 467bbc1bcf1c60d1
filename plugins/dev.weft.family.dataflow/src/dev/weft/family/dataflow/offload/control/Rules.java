package dev.weft.family.dataflow.offload.control;

import dev.weft.family.dataflow.offload.graph.Renamer;
import dev.weft.family.dataflow.offload.place.GreedyPlacer;

/**
 * How a controller chooses, translates and tunes loops.
 *
 * @param traceEntries the longest body that it can hold
 * @param joinsBackEdges whether branches to one head close one loop, and not loops inside each other
 * @param cached how many finished configurations it keeps
 */
public record Rules(
        int traceEntries,
        boolean joinsBackEdges,
        Profit profit,
        Translation translation,
        Charges charges,
        Feedback feedback,
        int cached) {
    /** The least share of compute and memory instructions, and the least trip count, that are worth the array. */
    public record Profit(double share, int trips) {}

    /** @param mostCopies 1 if it does not tile */
    public record Translation(
            Renamer.Options renaming, GreedyPlacer.Policy policy, int mostCopies, boolean pipelines) {}

    /** Cycles for each instruction, and for each transfer of the state between host and array. */
    public record Charges(int rename, int place, int configure, int handover) {}

    /** @param rounds 0 if it never places again */
    public record Feedback(int iterations, int rounds) {}
}
