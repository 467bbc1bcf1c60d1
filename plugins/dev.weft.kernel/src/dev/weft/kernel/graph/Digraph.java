package dev.weft.kernel.graph;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Numbered nodes and edges, with searches that use no recursion, since a chain may be as long as the graph. */
public final class Digraph {
    private static final int NONE = -1;

    private final int[] from;
    private final int[] to;
    private final int[][] outgoing;

    public Digraph(int size, int[] from, int[] to) {
        this.from = from;
        this.to = to;
        int[] degree = new int[size];
        Arrays.stream(from).forEach(node -> degree[node]++);
        this.outgoing = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
        for (int edge = from.length - 1; edge >= 0; edge--) {
            outgoing[from[edge]][--degree[from[edge]]] = edge;
        }
    }

    public int size() {
        return outgoing.length;
    }

    public int edgeCount() {
        return from.length;
    }

    public IntStream edges() {
        return IntStream.range(0, from.length);
    }

    public int from(int edge) {
        return from[edge];
    }

    public int to(int edge) {
        return to[edge];
    }

    public int[] outgoing(int node) {
        return outgoing[node];
    }

    /** The nodes that a depth-first search reaches from the root without passing a seen one, as it leaves them. */
    public int[] postorder(int root, boolean[] seen, IntPredicate usable) {
        IntStream.Builder left = IntStream.builder();
        Deque<int[]> nodeAndNextEdge = new ArrayDeque<>();
        if (!seen[root]) {
            seen[root] = true;
            nodeAndNextEdge.push(new int[] {root, 0});
        }
        while (!nodeAndNextEdge.isEmpty()) {
            int[] top = nodeAndNextEdge.peek();
            if (top[1] == outgoing[top[0]].length) {
                left.add(nodeAndNextEdge.pop()[0]);
                continue;
            }
            int edge = outgoing[top[0]][top[1]++];
            if (usable.test(edge) && !seen[to[edge]]) {
                seen[to[edge]] = true;
                nodeAndNextEdge.push(new int[] {to[edge], 0});
            }
        }
        return left.build().toArray();
    }

    /** Gives each node a number that it shares with those on a common cycle of usable edges (Kosaraju's method). */
    public int[] components(IntPredicate usable) {
        boolean[] seen = new boolean[size()];
        int[] order = IntStream.range(0, size())
                .flatMap(root -> Arrays.stream(postorder(root, seen, usable)))
                .toArray();
        Digraph reversed = new Digraph(size(), to, from);
        boolean[] assigned = new boolean[size()];
        int[] component = new int[size()];
        for (int i = order.length - 1; i >= 0; i--) {
            for (int node : reversed.postorder(order[i], assigned, usable)) {
                component[node] = order[i];
            }
        }
        return component;
    }

    /** The usable edges that lie on a cycle of usable edges. */
    public IntStream cyclicEdges(IntPredicate usable) {
        int[] component = components(usable);
        return edges().filter(edge -> usable.test(edge) && component[from[edge]] == component[to[edge]]);
    }

    /** The nodes of a shortest path of usable edges, with both ends; empty if there is none. */
    public List<Integer> path(int start, int goal, IntPredicate usable) {
        int[] previous = new int[size()];
        Arrays.fill(previous, NONE);
        previous[start] = start;
        int[] queue = new int[size()];
        queue[0] = start;
        int queued = 1;
        for (int next = 0; next < queued && previous[goal] == NONE; next++) {
            for (int edge : outgoing[queue[next]]) {
                if (previous[to[edge]] == NONE && usable.test(edge)) {
                    previous[to[edge]] = from[edge];
                    queue[queued++] = to[edge];
                }
            }
        }
        if (previous[goal] == NONE) {
            return List.of();
        }
        Deque<Integer> path = new ArrayDeque<>();
        for (int node = goal; node != start; node = previous[node]) {
            path.push(node);
        }
        path.push(start);
        return List.copyOf(path);
    }
}
