package dev.weft.family.dataflow.partition;

import java.util.Arrays;
import java.util.List;

/**
 * Edge betweenness by Brandes's algorithm, on arrays. It runs once for each edge that is removed, and JGraphT's, which
 * works on hash maps, is too slow for that: the benchmark {@code partitioning} has both.
 */
public final class Betweenness {
    /** The edges at node n are those from {@code first[n]} to before {@code first[n + 1]}. */
    private final int[] first;

    private final int[] neighbours;
    private final int[] edgeAt;
    private final int[] distance;
    private final int[] order;
    private final double[] paths;
    private final double[] beyond;
    private final double[] scores;

    private Betweenness(int size, List<Dag.Edge> edges) {
        first = new int[size + 1];
        for (Dag.Edge edge : edges) {
            first[edge.from()]++;
            first[edge.to()]++;
        }
        for (int node = 1; node <= size; node++) {
            first[node] += first[node - 1];
        }
        neighbours = new int[2 * edges.size()];
        edgeAt = new int[2 * edges.size()];
        for (int i = 0; i < edges.size(); i++) {
            link(edges.get(i).from(), edges.get(i).to(), i);
            link(edges.get(i).to(), edges.get(i).from(), i);
        }
        distance = new int[size];
        order = new int[size];
        paths = new double[size];
        beyond = new double[size];
        scores = new double[edges.size()];
    }

    private void link(int node, int neighbour, int edge) {
        neighbours[--first[node]] = neighbour;
        edgeAt[first[node]] = edge;
    }

    /**
     * For each edge: the share of the shortest paths between two nodes that use it, summed over the unordered pairs.
     *
     * @param edges taken as undirected; no two may join the same nodes
     */
    public static double[] of(int size, List<Dag.Edge> edges) {
        Betweenness graph = new Betweenness(size, edges);
        for (int source = 0; source < size; source++) {
            if (graph.first[source] < graph.first[source + 1]) {
                graph.credit(graph.countPaths(source));
            }
        }
        return graph.scores;
    }

    /** Gives how many nodes it has reached. */
    private int countPaths(int source) {
        Arrays.fill(distance, -1);
        distance[source] = 0;
        paths[source] = 1;
        order[0] = source;
        int reached = 1;
        for (int next = 0; next < reached; next++) {
            int node = order[next];
            for (int i = first[node]; i < first[node + 1]; i++) {
                int neighbour = neighbours[i];
                if (distance[neighbour] < 0) {
                    distance[neighbour] = distance[node] + 1;
                    paths[neighbour] = paths[node];
                    order[reached++] = neighbour;
                } else if (distance[neighbour] > distance[node]) {
                    paths[neighbour] += paths[node];
                }
            }
        }
        return reached;
    }

    private void credit(int reached) {
        for (int next = reached - 1; next >= 0; next--) {
            int node = order[next];
            double through = 0;
            for (int i = first[node]; i < first[node + 1]; i++) {
                if (distance[neighbours[i]] > distance[node]) {
                    double share = paths[node] * beyond[neighbours[i]];
                    through += share;
                    // Each pair is met from both of its ends.
                    scores[edgeAt[i]] += share / 2;
                }
            }
            beyond[node] = (1 + through) / paths[node];
        }
    }
}
