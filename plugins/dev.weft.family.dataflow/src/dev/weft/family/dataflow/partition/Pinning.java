package dev.weft.family.dataflow.partition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;

/** Bends a partition to pins. A part that they overfill gives up the nodes whose leaving cuts the fewest edges. */
public final class Pinning {
    private Pinning() {}

    /**
     * @param partOf stays as it is. Its numbers, and those of the pins, are below the limit on parts
     * @param pins the part of some nodes. No part has more of them than it can hold
     */
    public static int[] apply(Dag dag, int[] partOf, Map<Integer, Integer> pins, Partitioner.Limits limits) {
        int[] bent = partOf.clone();
        pins.forEach((node, part) -> bent[node] = part);
        int[] sizes = new int[limits.parts()];
        Arrays.stream(bent).forEach(part -> sizes[part]++);
        for (int part = 0; part < sizes.length; part++) {
            while (sizes[part] > limits.capacity()) {
                Move move = bestWayOut(dag, bent, pins, part, sizes, limits.capacity());
                bent[move.node()] = move.part();
                sizes[part]--;
                sizes[move.part()]++;
            }
        }
        return bent;
    }

    private record Move(int node, int part) {}

    private static Move bestWayOut(
            Dag dag, int[] partOf, Map<Integer, Integer> pins, int full, int[] sizes, int capacity) {
        int[][] edgesTo = new int[dag.size()][sizes.length];
        for (Dag.Edge edge : dag.edges()) {
            edgesTo[edge.from()][partOf[edge.to()]]++;
            edgesTo[edge.to()][partOf[edge.from()]]++;
        }
        return IntStream.range(0, dag.size())
                .filter(node -> partOf[node] == full && !pins.containsKey(node))
                .boxed()
                .flatMap(node -> IntStream.range(0, sizes.length)
                        .filter(part -> sizes[part] < capacity)
                        .mapToObj(part -> new Move(node, part)))
                .min(Comparator.comparingInt(
                                (Move move) -> edgesTo[move.node()][full] - edgesTo[move.node()][move.part()])
                        .thenComparing(move -> sizes[move.part()] == 0))
                .orElseThrow();
    }
}
