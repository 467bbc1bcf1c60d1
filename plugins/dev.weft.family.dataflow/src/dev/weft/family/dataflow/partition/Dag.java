package dev.weft.family.dataflow.partition;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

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

    /** By node, with one entry for each edge. */
    List<List<Integer>> parents() {
        List<List<Integer>> parents =
                Stream.<List<Integer>>generate(ArrayList::new).limit(size).toList();
        edges.forEach(edge -> parents.get(edge.to()).add(edge.from()));
        return parents;
    }

    /** The earliest step of each node, from 0. */
    int[] levels() {
        int[] levels = new int[size];
        List<List<Integer>> parents = parents();
        for (int node = 0; node < size; node++) {
            for (int parent : parents.get(node)) {
                levels[node] = Math.max(levels[node], levels[parent] + 1);
            }
        }
        return levels;
    }

    /** The edges between parts. */
    public int cut(int[] partOf) {
        return (int) edges.stream()
                .filter(edge -> partOf[edge.from()] != partOf[edge.to()])
                .count();
    }

    /** Numbers disjoint sets of nodes in the order of their lowest nodes. */
    int[] numbered(Collection<? extends Collection<Integer>> parts) {
        int[] partOf = new int[size];
        int number = 0;
        for (Collection<Integer> part : parts.stream()
                .sorted(Comparator.comparing(nodes -> Collections.min(nodes)))
                .toList()) {
            for (int node : part) {
                partOf[node] = number;
            }
            number++;
        }
        return partOf;
    }
}
