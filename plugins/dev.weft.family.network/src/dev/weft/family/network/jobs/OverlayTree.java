package dev.weft.family.network.jobs;

import dev.weft.interconnect.RouterGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A spanning tree over the links that go both ways, which grows anew from its root when a node or a link breaks. */
final class OverlayTree {
    static final int NONE = RouterGraph.NONE;

    private final RouterGraph graph;
    private final int[][] neighbours;
    private final BitSet dead = new BitSet();
    private final int[] distances;
    private final int[] parents;
    private int[] order;
    private int root;
    private int candidate;

    /** On a mesh, each row is chained to the root's column. */
    OverlayTree(RouterGraph graph, int root) {
        this.graph = graph;
        this.root = root;
        neighbours = IntStream.range(0, graph.routers())
                .mapToObj(node -> neighboursIn(graph, node))
                .toArray(int[][]::new);
        distances = new int[graph.routers()];
        parents = new int[graph.routers()];
        grow(true);
    }

    /** Row by row. */
    static int[] neighboursIn(RouterGraph graph, int node) {
        return Arrays.stream(graph.leaving(node))
                .map(link -> graph.links().get(link).to())
                .filter(other -> other != node && graph.portTowards(other, node) != NONE)
                .sorted()
                .toArray();
    }

    void breakLink(int one, int other) {
        part(one, other);
        grow(false);
    }

    void breakNode(int node) {
        dead.set(node);
        for (int other : neighbours[node]) {
            part(node, other);
        }
        if (node == root) {
            root = candidate;
        }
        grow(false);
    }

    private void part(int one, int other) {
        neighbours[one] =
                Arrays.stream(neighbours[one]).filter(node -> node != other).toArray();
        neighbours[other] =
                Arrays.stream(neighbours[other]).filter(node -> node != one).toArray();
    }

    private void grow(boolean rowsFirst) {
        Arrays.fill(distances, NONE);
        Arrays.fill(parents, NONE);
        int[] queue = new int[distances.length];
        int end = 0;
        if (root != NONE) {
            distances[root] = 0;
            queue[end++] = root;
        }
        for (int next = 0; next < end; next++) {
            int node = queue[next];
            for (int other : neighbours[node]) {
                if (distances[other] == NONE) {
                    distances[other] = distances[node] + 1;
                    parents[other] = node;
                    queue[end++] = other;
                } else if (distances[other] == distances[node] + 1
                        && rank(other, node, rowsFirst) < rank(other, parents[other], rowsFirst)) {
                    parents[other] = node;
                }
            }
        }
        order = Arrays.copyOf(queue, end);
        chooseCandidate();
    }

    /** North, south, west, east; or west and east first. */
    private int rank(int node, int neighbour, boolean rowsFirst) {
        return (graph.row(node) == graph.row(neighbour) == rowsFirst ? 0 : graph.routers()) + neighbour;
    }

    private void chooseCandidate() {
        int[] depths = new int[distances.length];
        for (int index = order.length - 1; index > 0; index--) {
            int parent = parents[order[index]];
            depths[parent] = Math.max(depths[parent], depths[order[index]] + 1);
        }
        candidate = root == NONE
                ? NONE
                : Arrays.stream(neighbours[root])
                        .boxed()
                        .min(Comparator.<Integer>comparingInt(node -> -depths[node])
                                .thenComparingInt(node -> rank(root, node, false)))
                        .orElse(NONE);
    }

    /** {@link #NONE} once a root has broken that had no neighbour. */
    int root() {
        return root;
    }

    /** The root's neighbour with the deepest branch, which takes over if the root breaks. */
    int candidate() {
        return candidate;
    }

    /** The nodes of the tree, each after its parent. The array must not be changed. */
    int[] order() {
        return order;
    }

    /** Those that are whole, over links that are. The array must not be changed. */
    int[] neighbours(int node) {
        return neighbours[node];
    }

    int parent(int node) {
        return parents[node];
    }

    /** {@link #NONE} for a node outside the tree. */
    int distance(int node) {
        return distances[node];
    }

    boolean isDead(int node) {
        return dead.get(node);
    }
}
