package dev.weft.interconnect.routing;

import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.WaitGraph;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which lane of which link a packet may ask for while it holds another. Wormhole routers cannot deadlock if these
 * dependences have no cycle (Dally and Seitz, 1987).
 */
public final class ChannelDependences {
    private final RouterGraph graph;
    private final Routing routing;
    /** By link and lane, as are the next two: all options that follow it. */
    private final long[] asked;

    private final int[] seenFor;
    private final int[] pending;
    private int pendingCount;

    private ChannelDependences(RouterGraph graph, Routing routing) {
        this.graph = graph;
        this.routing = routing;
        asked = new long[2 * graph.links().size()];
        seenFor = new int[asked.length];
        pending = new int[asked.length];
    }

    /** The links of a cycle, in order; none if the routing cannot deadlock. */
    public static List<Integer> cycle(RouterGraph graph, Routing routing) {
        return new ChannelDependences(graph, routing).find();
    }

    private List<Integer> find() {
        int[] ends = IntStream.range(0, graph.routers())
                .filter(router -> graph.terminalsAt(router) > 0)
                .toArray();
        for (int target : ends) {
            for (int source : ends) {
                follow(source, Routing.START, 0, target);
            }
            while (pendingCount > 0) {
                int held = pending[--pendingCount];
                asked[held] |= follow(graph.routerFedBy(held / 2), held / 2, held % 2, target);
            }
        }
        WaitGraph waits = new WaitGraph();
        for (int held = 0; held < asked.length; held++) {
            for (long options = asked[held]; options != 0; options &= options - 1) {
                waits.add(held, laneOf(graph.routerFedBy(held / 2), options));
            }
        }
        return waits.cycle().stream().map(lane -> lane / 2).toList();
    }

    private long follow(int router, int link, int lane, int target) {
        long all = router == target ? 0 : routing.options(router, link, lane, target);
        for (long options = all; options != 0; options &= options - 1) {
            int next = laneOf(router, options);
            if (seenFor[next] != target + 1) {
                seenFor[next] = target + 1;
                pending[pendingCount++] = next;
            }
        }
        return all;
    }

    private int laneOf(int router, long options) {
        return 2 * graph.leaving(router)[Routing.port(options)] + Routing.lane(options);
    }
}
