package dev.weft.family.array.mapper.list;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The links of a fabric as a route search sees them, with the distances where no link is taken. */
final class Roads {
    /** Sums of a few of these do not overflow. */
    static final int UNREACHABLE = 1 << 24;

    private final Fabric fabric;
    private final int[] cost;
    private final int[][] leaving;
    private final int[][] entering;
    private final int[][] hopsTo;
    private final int[][] costTo;

    Roads(Fabric fabric, ListOptions.HopCost hopCost) {
        this.fabric = fabric;
        cost = fabric.links().stream()
                .mapToInt(link -> hopCost == ListOptions.HopCost.LINKS ? 1 : length(link))
                .toArray();
        leaving = byEnd(Link::from);
        entering = byEnd(Link::to);
        hopsTo = new int[fabric.size()][];
        costTo = hopCost == ListOptions.HopCost.LINKS ? hopsTo : new int[fabric.size()][];
    }

    private int[][] byEnd(ToIntFunction<Link> end) {
        List<Link> links = fabric.links();
        Map<Integer, List<Integer>> groups = IntStream.range(0, links.size())
                .boxed()
                .sorted(Comparator.comparing(
                        links::get, Comparator.comparingDouble(this::bearing).thenComparingInt(this::length)))
                .collect(Collectors.groupingBy(link -> end.applyAsInt(links.get(link))));
        return IntStream.range(0, fabric.size())
                .mapToObj(pe -> groups.getOrDefault(pe, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
    }

    private int length(Link link) {
        return Math.abs(fabric.row(link.to()) - fabric.row(link.from()))
                + Math.abs(fabric.col(link.to()) - fabric.col(link.from()));
    }

    /** Clockwise from north. */
    private double bearing(Link link) {
        double angle = StrictMath.atan2(
                fabric.col(link.to()) - fabric.col(link.from()), fabric.row(link.from()) - fabric.row(link.to()));
        return angle < 0 ? angle + 2 * Math.PI : angle;
    }

    /** North first, and then clockwise. */
    int[] leaving(int pe) {
        return leaving[pe];
    }

    int end(int link) {
        return fabric.links().get(link).to();
    }

    int cost(int link) {
        return cost[link];
    }

    int leastHops(int from, int to) {
        if (hopsTo[to] == null) {
            hopsTo[to] = distancesTo(to, any -> 1);
        }
        return hopsTo[to][from];
    }

    int leastCost(int from, int to) {
        if (costTo[to] == null) {
            costTo[to] = distancesTo(to, this::cost);
        }
        return costTo[to][from];
    }

    private int[] distancesTo(int target, IntUnaryOperator weight) {
        int[] distance = new int[fabric.size()];
        Arrays.fill(distance, UNREACHABLE);
        distance[target] = 0;
        Deque<Integer> improved = new ArrayDeque<>(List.of(target));
        while (!improved.isEmpty()) {
            int pe = improved.remove();
            for (int link : entering[pe]) {
                int sender = fabric.links().get(link).from();
                if (distance[pe] + weight.applyAsInt(link) < distance[sender]) {
                    distance[sender] = distance[pe] + weight.applyAsInt(link);
                    improved.add(sender);
                }
            }
        }
        return distance;
    }
}
