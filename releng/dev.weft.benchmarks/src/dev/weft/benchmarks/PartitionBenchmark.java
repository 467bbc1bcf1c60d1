package dev.weft.benchmarks;

import dev.weft.family.dataflow.partition.Betweenness;
import dev.weft.family.dataflow.partition.Dag;
import dev.weft.family.dataflow.partition.Method;
import dev.weft.family.dataflow.partition.Partitioner;
import dev.weft.model.source.Cancellation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.scoring.EdgeBetweennessCentrality;
import org.jgrapht.graph.SimpleGraph;

/** Times each partitioner on random graphs of 128 nodes, and edge betweenness beside JGraphT's. */
final class PartitionBenchmark {
    private static final int NODES = 128;
    private static final int RUNS = 5;
    private static final double TARGET_MILLIS = 1000;
    private static final Partitioner.Limits LIMITS = new Partitioner.Limits(16, 25, 3, 5);

    /** No HyperOp has more, since an instruction has three destinations. */
    private static final int EDGES = 3 * NODES;

    private PartitionBenchmark() {}

    static void run(Table table) {
        List<Dag> dags =
                IntStream.range(0, RUNS).mapToObj(PartitionBenchmark::random).toList();
        double baseline = slowest(Method.BASELINE, dags);
        for (Method method : Method.values()) {
            double millis = method == Method.BASELINE ? baseline : slowest(method, dags);
            table.add("`" + method.word().name() + "`", millis, "1 s", millis < TARGET_MILLIS, "`baseline`", baseline);
        }
        Graph<Integer, Dag.Edge> graph = new SimpleGraph<>(null, null, false);
        IntStream.range(0, NODES).forEach(graph::addVertex);
        List<Dag.Edge> edges = dags.get(0).edges();
        edges.forEach(edge -> graph.addEdge(edge.from(), edge.to(), edge));
        double own = Table.median(10 * RUNS, run -> millis(() -> Betweenness.of(NODES, edges)));
        double peer = Table.median(10 * RUNS, run -> millis(() -> new EdgeBetweennessCentrality<>(graph).getScores()));
        table.add("Betweenness, once", own, "below JGraphT's", own < peer, "JGraphT", peer);
    }

    private static double slowest(Method method, List<Dag> dags) {
        return dags.stream()
                .mapToDouble(dag ->
                        millis(() -> method.partitioner(Cancellation.NEVER).partOf(dag, LIMITS)))
                .max()
                .orElseThrow();
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }

    private static Dag random(int seed) {
        Random random = new Random(seed);
        Set<Dag.Edge> edges = new LinkedHashSet<>();
        while (edges.size() < EDGES) {
            int from = random.nextInt(NODES);
            int to = random.nextInt(NODES);
            if (from < to) {
                edges.add(new Dag.Edge(from, to));
            }
        }
        return new Dag(
                NODES,
                List.copyOf(edges),
                IntStream.range(0, NODES).mapToObj(Integer::toString).toList());
    }
}
