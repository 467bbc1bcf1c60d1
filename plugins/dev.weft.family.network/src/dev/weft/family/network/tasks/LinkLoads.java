package dev.weft.family.network.tasks;

import dev.weft.family.network.tasks.plan.CoreGraph;
import dev.weft.interconnect.RouterGraph;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * One application's flows on their routes.
 *
 * @param loads by link, the sum of the weights that cross it
 */
record LinkLoads(List<Route> routes, double[] loads) {
    /** All that one core sends to another. */
    record Route(int from, int to, BigDecimal weight, int[] links) {}

    /** Balanced routes are taken heaviest first, each on the shortest way whose links carry least so far. */
    static LinkLoads of(CoreGraph cores, IntUnaryOperator routerOfCore, Ways ways, boolean balanced) {
        List<Route> flows = cores.bonds().stream()
                .flatMap(bond -> Stream.of(
                        new Route(bond.low(), bond.high(), bond.up(), new int[0]),
                        new Route(bond.high(), bond.low(), bond.down(), new int[0])))
                .filter(flow -> flow.weight().signum() > 0)
                .sorted(Comparator.comparing(Route::weight).reversed())
                .toList();
        double[] loads = new double[ways.graph().links().size()];
        List<Route> routes = new ArrayList<>();
        for (Route flow : flows) {
            int from = routerOfCore.applyAsInt(flow.from());
            int to = routerOfCore.applyAsInt(flow.to());
            int[] links = balanced ? lightest(ways.graph(), from, to, loads) : ways.links(from, to);
            double weight = flow.weight().doubleValue();
            Arrays.stream(links).forEach(link -> loads[link] += weight);
            routes.add(new Route(flow.from(), flow.to(), flow.weight(), links));
        }
        return new LinkLoads(routes, loads);
    }

    /** Shortest ways form layers, so Dijkstra's algorithm needs no more than a plain queue. */
    private static int[] lightest(RouterGraph graph, int from, int to, double[] loads) {
        int[] distances = graph.distancesTo(to);
        Map<Integer, Double> burden = new HashMap<>(Map.of(from, 0.0));
        Map<Integer, Integer> entry = new HashMap<>();
        for (Queue<Integer> reached = new ArrayDeque<>(List.of(from)); reached.element() != to; ) {
            int router = reached.remove();
            for (int link : graph.leaving(router)) {
                int next = graph.routerFedBy(link);
                double sum = burden.get(router) + loads[link];
                if (distances[next] == distances[router] - 1
                        && sum < burden.getOrDefault(next, Double.POSITIVE_INFINITY)) {
                    entry.put(next, link);
                    if (burden.put(next, sum) == null) {
                        reached.add(next);
                    }
                }
            }
        }
        int[] links = new int[distances[from]];
        int router = to;
        for (int i = links.length - 1; i >= 0; i--) {
            links[i] = entry.get(router);
            router = graph.links().get(links[i]).from();
        }
        return links;
    }
}
