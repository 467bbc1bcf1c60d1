package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.engine.grid.Topology;
import java.util.Map;

/**
 * What a layout costs. Neither an operation nor a passgate costs less than an empty cell, so a layout's cost can only
 * rise as it grows.
 *
 * @param empty for each unused cell in the smallest rectangle around the used ones
 * @param links for each link that carries a value, by the first topology that has it
 */
public record Weights(int operation, int passgate, int empty, Map<Topology, Integer> links) {
    /** A link that no topology has counts as one of the longest kind. */
    public int link(int down, int right) {
        int length = Math.abs(down) + Math.abs(right);
        Topology kind = Topology.TWO_HOP;
        if (length == 1) {
            kind = Topology.MESH;
        } else if (length == 2) {
            kind = down == 0 || right == 0 ? Topology.ONE_HOP : Topology.DIAGONAL;
        }
        return links.getOrDefault(kind, 0);
    }

    /** Of all but the links. */
    public long cells(int operations, int passgates, int area) {
        return (long) operation * operations
                + (long) passgate * passgates
                + (long) empty * (area - operations - passgates);
    }
}
