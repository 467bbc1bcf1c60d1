package dev.weft.interconnect.routing;

import dev.weft.engine.grid.Link;
import dev.weft.interconnect.RouterGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Routes any graph by tables of distances. Some links may count as going <i>up</i>, and no way takes one of those after
 * one that goes down. With up meaning towards a root, that leaves no cycle (Schroeder and others, "Autonet", 1991).
 */
final class ShortestWays implements Routing {
    private final RouterGraph graph;
    private final boolean[] isUp;
    private final int[] to;
    private final boolean offersAll;
    /** By target, and then by {@link #state}. One more than the links that remain, or 0 where there is no way. */
    private final char[][] distances;

    private ShortestWays(RouterGraph graph, boolean[] isUp, boolean offersAll) {
        this.graph = graph;
        this.isUp = isUp;
        this.offersAll = offersAll;
        to = graph.links().stream().mapToInt(Link::to).toArray();
        int[] from = graph.links().stream().mapToInt(Link::from).toArray();
        int[] queue = new int[2 * graph.routers()];
        distances = IntStream.range(0, graph.routers())
                .mapToObj(target -> distancesTo(target, from, queue))
                .toArray(char[][]::new);
    }

    static ShortestWays unrestricted(RouterGraph graph, boolean offersAll) {
        return new ShortestWays(graph, new boolean[graph.links().size()], offersAll);
    }

    static ShortestWays upThenDown(RouterGraph graph) {
        int[] levels = Arrays.stream(graph.distancesTo(graph.routerOf(0)))
                .map(level -> level == RouterGraph.NONE ? graph.routers() : level)
                .toArray();
        boolean[] isUp = new boolean[graph.links().size()];
        for (int index = 0; index < isUp.length; index++) {
            Link link = graph.links().get(index);
            int rise = levels[link.from()] - levels[link.to()];
            isUp[index] = rise > 0 || rise == 0 && link.to() < link.from();
        }
        return new ShortestWays(graph, isUp, false);
    }

    private static int state(int router, boolean mayClimb) {
        return 2 * router + (mayClimb ? 1 : 0);
    }

    private char[] distancesTo(int target, int[] from, int[] queue) {
        char[] table = new char[queue.length];
        queue[0] = state(target, false);
        queue[1] = state(target, true);
        table[queue[0]] = 1;
        table[queue[1]] = 1;
        for (int next = 0, end = 2; next < end; next++) {
            int reached = queue[next];
            for (int link : graph.entering(reached / 2)) {
                if (state(to[link], isUp[link]) != reached) {
                    continue;
                }
                for (int before = state(from[link], isUp[link]); before <= state(from[link], true); before++) {
                    if (table[before] == 0) {
                        table[before] = (char) (table[reached] + 1);
                        queue[end++] = before;
                    }
                }
            }
        }
        return table;
    }

    @Override
    public long options(int router, int link, int lane, int target) {
        boolean mayClimb = link == START || isUp[link];
        char[] table = distances[target];
        int wanted = table[state(router, mayClimb)] - 1;
        int[] leaving = graph.leaving(router);
        long options = 0;
        for (int port = 0; port < leaving.length && (offersAll || options == 0); port++) {
            int next = leaving[port];
            if ((mayClimb || !isUp[next]) && table[state(to[next], isUp[next])] == wanted) {
                options |= Routing.option(port, 0);
            }
        }
        return options;
    }
}
