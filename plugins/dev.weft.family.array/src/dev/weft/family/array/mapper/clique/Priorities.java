package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;

/** Orders of the operations that are not addresses. In both, each comes after those that it needs in its iteration. */
final class Priorities {
    private Priorities() {}

    /** Favours a short schedule. */
    static int[] byHeight(Instance instance) {
        int[] order = LongestPaths.dependenceOrder(instance.graph);
        int[] heights = new int[order.length];
        for (int position = order.length - 1; position >= 0; position--) {
            for (Edge edge : instance.graph.outgoing(order[position])) {
                if (edge.distance() == 0) {
                    heights[edge.from()] = Math.max(heights[edge.from()], heights[edge.to()] + instance.delay(edge));
                }
            }
        }
        return IntStream.range(0, order.length)
                .filter(operation -> instance.leaderOf(operation) == operation)
                .boxed()
                .sorted(Comparator.comparingInt(operation -> -heights[operation]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Finishes one result before it begins the next, so that few values are alive at once. */
    static int[] depthFirst(Instance instance) {
        int[] byHeight = byHeight(instance);
        int[] ranks = new int[instance.graph.size()];
        IntStream.range(0, byHeight.length).forEach(rank -> ranks[byHeight[rank]] = rank);
        BitSet done = new BitSet();
        IntStream.Builder order = IntStream.builder();
        Deque<Integer> open = new ArrayDeque<>();
        for (int root : byHeight) {
            if (instance.graph.outgoing(root).stream().allMatch(edge -> edge.distance() > 0)) {
                open.add(root);
            }
        }
        while (!open.isEmpty()) {
            int leader = open.peek();
            Optional<Integer> input = Arrays.stream(instance.unit(leader))
                    .boxed()
                    .flatMap(member -> instance.graph.incoming(member).stream())
                    .filter(edge -> edge.distance() == 0 && edge.kind() != Edge.Kind.BUS && !done.get(edge.from()))
                    .map(Edge::from)
                    .min(Comparator.comparingInt(operation -> ranks[operation]));
            if (input.isPresent()) {
                open.push(input.get());
            } else {
                order.add(open.pop());
                done.set(leader);
            }
        }
        return order.build().toArray();
    }
}
