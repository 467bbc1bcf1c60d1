package dev.weft.family.dataflow.partition;

import java.util.List;

/**
 * The instructions of one HyperOp, numbered in a topological order.
 *
 * @param edges values and sequencing alike; two may join the same nodes
 * @param names as pins give them, unique in the kernel
 */
public record Dag(int size, List<Edge> edges, List<String> names) {
    /** From a lower number to a higher one. */
    public record Edge(int from, int to) {}

    public Dag {
        edges = List.copyOf(edges);
        names = List.copyOf(names);
    }
}
