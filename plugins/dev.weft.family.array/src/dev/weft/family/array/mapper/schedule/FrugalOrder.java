package dev.weft.family.array.mapper.schedule;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An order in which to run one iteration's operations one after another so that few values are live at once.
 *
 * <p>It starts depth first, deepest operand first, which is nearly best for trees. Threshold accepting then slides
 * operations past their neighbours; each such swap changes the number of live values at one point only.
 */
final class FrugalOrder {
    private static final int STAGES = 16;
    private static final int LONGEST_SLIDE = 12;

    private final Dice dice;
    private final int[][] needs;

    /** For each value, its consumers at the greatest distance: the last of them ends its life. */
    private final int[][] lastUsers;

    private final int[][] mayEnd;
    private final int[] order;
    private final int[] position;

    /** The number of live values before each position. */
    private final int[] live;

    private FrugalOrder(DataflowGraph graph, Dice dice) {
        this.dice = dice;
        int size = graph.size();
        needs = new int[size][];
        int[] depth = new int[size];
        for (int operation : LongestPaths.dependenceOrder(graph)) {
            needs[operation] = deepestFirst(
                    graph.incoming(operation).stream()
                            .filter(edge -> edge.distance() == 0)
                            .mapToInt(Edge::from),
                    depth);
            depth[operation] = needs[operation].length == 0 ? 0 : depth[needs[operation][0]] + 1;
        }
        order = DepthFirst.postOrder(deepestFirst(IntStream.range(0, size), depth), needs);
        position = new int[size];
        live = new int[size + 1];
        lastUsers = new int[size][];
        List<List<Integer>> ended = new ArrayList<>();
        for (int rank = 0; rank < size; rank++) {
            position[order[rank]] = rank;
            ended.add(new ArrayList<>());
        }
        for (int value = 0; value < size; value++) {
            List<Edge> uses =
                    graph.outgoing(value).stream().filter(Edge::carriesValue).toList();
            int farthest = uses.stream().mapToInt(Edge::distance).max().orElse(0);
            lastUsers[value] = uses.stream()
                    .filter(edge -> edge.distance() == farthest)
                    .mapToInt(Edge::to)
                    .distinct()
                    .toArray();
            // Values of earlier iterations; the count only has to stay above those that the order can end early.
            live[0] += Math.min(farthest, 1);
            for (int user : lastUsers[value]) {
                ended.get(user).add(value);
            }
        }
        mayEnd = new int[size][];
        Arrays.setAll(
                mayEnd,
                user -> ended.get(user).stream().mapToInt(Integer::intValue).toArray());
        for (int rank = 0; rank < size; rank++) {
            live[rank + 1] = live[rank] + growth(order[rank]);
        }
    }

    /** The operations, each after those that it needs in its own iteration. */
    static int[] of(DataflowGraph graph, int slidesPerOperation, Dice dice, Effort effort) {
        return new FrugalOrder(graph, dice).improve(slidesPerOperation, effort);
    }

    private int[] deepestFirst(IntStream operations, int[] depth) {
        int[] shuffled = operations.distinct().toArray();
        dice.shuffle(shuffled, shuffled.length);
        return Arrays.stream(shuffled)
                .boxed()
                .sorted(Comparator.comparingInt(operation -> -depth[operation]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int[] improve(int slidesPerOperation, Effort effort) {
        int[] best = order.clone();
        long cost = 0;
        long leastCost = 0;
        for (int stage = STAGES - 1; stage >= 0; stage--) {
            int peak = Arrays.stream(live).max().orElseThrow();
            long threshold = (weight(peak + 1) - weight(peak)) * stage / STAGES;
            for (int sweep = 0; sweep <= slidesPerOperation / STAGES; sweep++) {
                for (int operation = 0; operation < order.length; operation++) {
                    cost += slide(operation, threshold * dice.below(256) / 128);
                }
                effort.spend(4L * order.length);
                if (cost < leastCost) {
                    leastCost = cost;
                    best = order.clone();
                }
            }
        }
        return best;
    }

    /** Slides the operation some way, and back again if the cost rises too much. Returns the rise. */
    private long slide(int operation, long threshold) {
        int start = position[operation];
        int back = dice.below(2);
        long rise = 0;
        for (int steps = 1 + dice.below(LONGEST_SLIDE); steps > 0 && canSwap(position[operation] - back); steps--) {
            rise += swap(position[operation] - back);
        }
        if (rise > threshold) {
            while (position[operation] != start) {
                rise += swap(position[operation] + back - 1);
            }
        }
        return rise;
    }

    private boolean canSwap(int rank) {
        if (rank < 0 || rank + 1 >= order.length) {
            return false;
        }
        for (int needed : needs[order[rank + 1]]) {
            if (needed == order[rank]) {
                return false;
            }
        }
        return true;
    }

    private long swap(int rank) {
        int later = order[rank];
        int earlier = order[rank + 1];
        order[rank] = earlier;
        order[rank + 1] = later;
        position[earlier] = rank;
        position[later] = rank + 1;
        long before = weight(live[rank + 1]);
        live[rank + 1] = live[rank] + growth(earlier);
        return weight(live[rank + 1]) - before;
    }

    private int growth(int operation) {
        int growth = lastUsers[operation].length > 0 ? 1 : 0;
        for (int value : mayEnd[operation]) {
            growth -= isLast(operation, lastUsers[value]) ? 1 : 0;
        }
        return growth;
    }

    private boolean isLast(int operation, int[] users) {
        for (int user : users) {
            if (position[user] > position[operation]) {
                return false;
            }
        }
        return true;
    }

    /** Steep, because it is the peak that must fit the registers. */
    private static long weight(long liveValues) {
        return liveValues * liveValues * liveValues;
    }
}
