package dev.weft.family.dataflow.offload.place;

import java.util.List;

/**
 * A site for each node, with what the latency model says of it.
 *
 * @param finishes for each node, the cycle of the iteration in which it has its result
 */
public record Placement(List<Integer> sites, List<Double> finishes, List<Integer> criticalPath) {
    /** Of one iteration. */
    public double latency() {
        return finishes.get(criticalPath.get(criticalPath.size() - 1));
    }

    public int[] siteArray() {
        return sites.stream().mapToInt(Integer::intValue).toArray();
    }
}
