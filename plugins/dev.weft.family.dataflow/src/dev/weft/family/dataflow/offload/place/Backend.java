package dev.weft.family.dataflow.offload.place;

import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.riscv.isa.Category;
import java.util.Map;

/**
 * All that the placer knows of an array.
 *
 * @param latencies of every category that it can run; for a load or store, that of a hit
 * @param enableLatency from a branch to the nodes that it may skip, wherever they are
 */
public record Backend(Sites sites, Transport transport, Map<Category, Integer> latencies, int enableLatency) {
    public int latencyOf(Node node) {
        return latencies.get(node.category());
    }
}
