package dev.weft.family.dataflow.offload.place;

import dev.weft.family.dataflow.offload.graph.Input;
import dev.weft.family.dataflow.offload.graph.LoopGraph;
import dev.weft.family.dataflow.offload.graph.Node;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Predicts when each node of a placed graph has its result: its own latency after the last of its inputs has come.
 *
 * @param weights each node's own latency
 * @param laneWaits by lane, the mean cycles for which a word waits there
 */
public record LatencyModel(Backend backend, LoopGraph graph, List<Double> weights, Map<Integer, Double> laneWaits) {
    /** Before anything has been measured. */
    public static LatencyModel estimated(Backend backend, LoopGraph graph) {
        return new LatencyModel(
                backend,
                graph,
                graph.nodes().stream()
                        .map(node -> (double) backend.latencyOf(node))
                        .toList(),
                Map.of());
    }

    /**
     * The prediction for a placement.
     *
     * @param sites by node
     */
    public Placement of(int[] sites) {
        double[] finishes = new double[graph.size()];
        int last = 0;
        for (Node node : graph.nodes()) {
            finishes[node.index()] = finish(node, sites[node.index()], sites, finishes);
            last = finishes[node.index()] > finishes[last] ? node.index() : last;
        }
        Deque<Integer> path = new ArrayDeque<>();
        for (int index = last; index != Input.LIVE_IN; index = latestProducer(index, sites, finishes)) {
            path.push(index);
        }
        return new Placement(
                Arrays.stream(sites).boxed().toList(),
                Arrays.stream(finishes).boxed().toList(),
                List.copyOf(path));
    }

    /** Of a node at a site, given the sites and finishes of those before it. */
    double finish(Node node, int site, int[] sites, double[] finishes) {
        double start = 0;
        for (Input input : node.inputs()) {
            start = Math.max(start, arrival(input, site, sites, finishes));
        }
        return start + weights.get(node.index());
    }

    private int latestProducer(int index, int[] sites, double[] finishes) {
        int producer = Input.LIVE_IN;
        double latest = 0;
        for (Input input : graph.node(index).inputs()) {
            double arrival = arrival(input, sites[index], sites, finishes);
            if (arrival > latest) {
                latest = arrival;
                producer = input.producer();
            }
        }
        return producer;
    }

    private double arrival(Input input, int site, int[] sites, double[] finishes) {
        if (!input.isEdge()) {
            return 0;
        }
        return finishes[input.producer()]
                + (input.isData() ? transfer(sites[input.producer()], site) : backend.enableLatency());
    }

    public double transfer(int from, int to) {
        double cycles = backend.transport().latency(from, to);
        if (!laneWaits.isEmpty()) {
            for (Transport.Leg leg : backend.transport().legs(from, to)) {
                cycles += laneWaits.getOrDefault(leg.lane(), 0.0);
            }
        }
        return cycles;
    }
}
