package dev.weft.family.network.tasks;

import dev.weft.engine.placement.Position;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.Routing;
import dev.weft.model.source.Cancellation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The ways that a network's routing gives between its sites, which are the routers that have a terminal. */
final class Ways {
    private static final int LANES = 2;

    private final RouterGraph graph;
    private final Routing routing;
    private final int[] routers;

    Ways(Network network) {
        graph = network.graph();
        routing = network.routing();
        routers = IntStream.range(0, graph.routers())
                .filter(router -> graph.terminalsAt(router) > 0)
                .toArray();
    }

    RouterGraph graph() {
        return graph;
    }

    int sites() {
        return routers.length;
    }

    int routerOf(int site) {
        return routers[site];
    }

    Position positionOf(int site) {
        return Position.at(graph.row(routers[site]), graph.col(routers[site]));
    }

    /** The links from one router to another. Of the routing's choices, which are as long, it takes the first. */
    int[] links(int from, int to) {
        IntStream.Builder links = IntStream.builder();
        for (int state = first(from, to); state != RouterGraph.NONE; state = next(state, to)) {
            links.add(state / LANES);
        }
        return links.build().toArray();
    }

    /** A packet's state is the link that it is on and its lane there; {@link RouterGraph#NONE} once it has arrived. */
    private int first(int from, int to) {
        return leave(from, Routing.START, 0, to);
    }

    private int next(int state, int to) {
        return leave(graph.routerFedBy(state / LANES), state / LANES, state % LANES, to);
    }

    private int leave(int router, int link, int lane, int to) {
        if (router == to) {
            return RouterGraph.NONE;
        }
        long options = routing.options(router, link, lane, to);
        return graph.leaving(router)[Routing.port(options)] * LANES + Routing.lane(options);
    }

    /** From each site to each. Ways to one target soon join, so what is left from a state is worked out once. */
    char[][] hops(Cancellation cancellation) {
        char[][] hops = new char[routers.length][routers.length];
        int[] left = new int[graph.links().size() * LANES];
        int[] trail = new int[left.length];
        for (int target = 0; target < routers.length; target++) {
            cancellation.check();
            Arrays.fill(left, 0);
            for (int source = 0; source < routers.length; source++) {
                int length = 0;
                int state = first(routers[source], routers[target]);
                for (; state != RouterGraph.NONE && left[state] == 0; state = next(state, routers[target])) {
                    trail[length++] = state;
                }
                int distance = state == RouterGraph.NONE ? 0 : left[state];
                while (length > 0) {
                    left[trail[--length]] = ++distance;
                }
                hops[source][target] = (char) distance;
            }
        }
        return hops;
    }
}
