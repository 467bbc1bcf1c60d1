package dev.weft.family.dataflow.partition;

import dev.weft.model.source.Cancellation;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.SimpleGraph;

/** Removes the edge of the highest betweenness from a connected component, until each component fits a CE. */
record Centrality(Cancellation cancellation) implements Partitioner {
    private static final double TIE = 1e-9;

    @Override
    public int[] partOf(Dag dag, Limits limits) {
        Graph<Integer, Dag.Edge> graph = new SimpleGraph<>(null, null, false);
        IntStream.range(0, dag.size()).forEach(graph::addVertex);
        // The graph keeps this order, which breaks ties, and drops parallel edges.
        dag.edges().stream()
                .sorted(Comparator.comparingInt(Dag.Edge::from).thenComparingInt(Dag.Edge::to))
                .forEach(edge -> graph.addEdge(edge.from(), edge.to(), edge));
        while (true) {
            cancellation.check();
            List<Set<Integer>> components = new ConnectivityInspector<>(graph).connectedSets();
            if (components.stream().allMatch(component -> component.size() <= limits.capacity())) {
                return dag.numbered(components);
            }
            for (Set<Integer> component : components) {
                if (component.size() > limits.capacity()) {
                    graph.removeEdge(mostCentral(
                            dag.size(),
                            graph.edgeSet().stream()
                                    .filter(edge -> component.contains(edge.from()))
                                    .toList()));
                }
            }
        }
    }

    private static Dag.Edge mostCentral(int size, List<Dag.Edge> edges) {
        double[] scores = Betweenness.of(size, edges);
        int best = 0;
        for (int edge = 1; edge < scores.length; edge++) {
            best = scores[edge] > scores[best] + TIE ? edge : best;
        }
        return edges.get(best);
    }
}
