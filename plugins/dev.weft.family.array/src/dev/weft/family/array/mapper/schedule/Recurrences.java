package dev.weft.family.array.mapper.schedule;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.kernel.graph.Edge;
import java.util.Arrays;

/**
 * The strongly connected components of a loop, found by Kosaraju's method. Delaying a component as a whole keeps its
 * recurrences intact, so every edge between two components can be put on time in one pass.
 */
public final class Recurrences {
    private final Loop loop;
    private final int[] component;

    /** The operations, component by component, with each component after those that it depends on. */
    private final int[] order;

    public Recurrences(Loop loop) {
        this.loop = loop;
        component = new int[loop.size()];
        Arrays.fill(component, -1);
        order = new int[loop.size()];
        int[] roots = new int[loop.size()];
        Arrays.setAll(roots, operation -> operation);
        int[][] successors = new int[loop.size()][];
        Arrays.setAll(successors, operation -> loop.graph().outgoing(operation).stream()
                .mapToInt(Edge::to)
                .toArray());
        int[] finished = DepthFirst.postOrder(roots, successors);
        int count = 0;
        for (int rank = finished.length - 1; rank >= 0; rank--) {
            if (component[finished[rank]] < 0) {
                count = gather(finished[rank], count);
            }
        }
    }

    private int gather(int root, int first) {
        int count = first;
        component[root] = root;
        order[count++] = root;
        for (int head = first; head < count; head++) {
            for (int edge : loop.incident(order[head])) {
                if (component[loop.from(edge)] < 0) {
                    component[loop.from(edge)] = root;
                    order[count++] = loop.from(edge);
                }
            }
        }
        return count;
    }

    /** Whether the edge is part of a recurrence. */
    public boolean contains(int edge) {
        return component[loop.from(edge)] == component[loop.to(edge)];
    }

    /**
     * The least delay of each operation, in multiples of so many cycles, that leaves no edge between components late.
     *
     * @param reserve for each edge, the slack that it is to have
     */
    public int[] delays(Layout layout, int unit, int[] reserve) {
        int[] ofComponent = new int[loop.size()];
        for (int operation : order) {
            int own = component[operation];
            for (int edge : loop.incident(operation)) {
                int source = component[loop.from(edge)];
                if (source != own) {
                    int needed = ofComponent[source] - layout.slack(edge) + reserve[edge];
                    ofComponent[own] = Math.max(ofComponent[own], needed + Math.floorMod(-needed, unit));
                }
            }
        }
        int[] delays = new int[loop.size()];
        for (int operation = 0; operation < delays.length; operation++) {
            delays[operation] = ofComponent[component[operation]];
        }
        return delays;
    }
}
