package dev.weft.family.array.bound;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The earliest issue times that the dependences allow at one II, or a recurrence that allows none.
 *
 * <p>This is Bellman-Ford. It visits operations in dependence order, so it needs a pass only for each loop-carried edge
 * on a path, and it stops as soon as the edges that set the times form a cycle.
 */
public final class LongestPaths {
    private final long[] time;
    private final Edge[] cause;
    private List<Edge> cycle = List.of();

    /**
     * Finds the times.
     *
     * @param delay for each edge, the least cycles from its source's issue to its target's
     * @param release for each operation, the time before which it may not issue
     */
    public LongestPaths(DataflowGraph graph, int[] delay, int ii, long[] release, Cancellation cancellation) {
        time = release.clone();
        cause = new Edge[graph.size()];
        int[] order = dependenceOrder(graph);
        boolean changed = true;
        while (changed && cycle.isEmpty()) {
            cancellation.check();
            changed = false;
            for (int operation : order) {
                for (Edge edge : graph.outgoing(operation)) {
                    long ready = time[operation] + delay[edge.index()] - (long) edge.distance() * ii;
                    if (ready > time[edge.to()]) {
                        time[edge.to()] = ready;
                        cause[edge.to()] = edge;
                        changed = true;
                    }
                }
            }
            findCycle();
        }
    }

    /** The operations, each after those that it needs in its own iteration. */
    public static int[] dependenceOrder(DataflowGraph graph) {
        int[] waiting = new int[graph.size()];
        for (Edge edge : graph.edges()) {
            waiting[edge.to()] += edge.distance() == 0 ? 1 : 0;
        }
        int[] order = new int[graph.size()];
        int count = 0;
        for (int operation = 0; operation < order.length; operation++) {
            if (waiting[operation] == 0) {
                order[count++] = operation;
            }
        }
        for (int next = 0; next < count; next++) {
            for (Edge edge : graph.outgoing(order[next])) {
                if (edge.distance() == 0 && --waiting[edge.to()] == 0) {
                    order[count++] = edge.to();
                }
            }
        }
        if (count < order.length) {
            throw new IllegalArgumentException("the graph has a cycle of distance 0");
        }
        return order;
    }

    private void findCycle() {
        int[] visitedFrom = new int[time.length];
        for (int start = 0; start < time.length; start++) {
            int operation = start;
            while (visitedFrom[operation] == 0 && cause[operation] != null) {
                visitedFrom[operation] = start + 1;
                operation = cause[operation].from();
            }
            if (visitedFrom[operation] == start + 1) {
                cycle = pathTo(operation);
                return;
            }
        }
    }

    /** The edges, in order, of a recurrence too long for the II; none if the times are valid. */
    public List<Edge> cycle() {
        return cycle;
    }

    public long time(int operation) {
        return time[operation];
    }

    /** The chain of edges that sets the operation's time; none if its release does. */
    public List<Edge> pathTo(int operation) {
        List<Edge> path = new ArrayList<>();
        Edge edge = cause[operation];
        while (edge != null) {
            path.add(edge);
            edge = edge.from() == operation ? null : cause[edge.from()];
        }
        Collections.reverse(path);
        return path;
    }
}
