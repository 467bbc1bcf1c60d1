package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.place.LatencyModel;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;

/** The latencies that the array measures: of each node, and of the wait for each lane. */
public final class Sample {
    private final long[] cycles;
    private final long[] firings;
    private final Map<Integer, LongSummaryStatistics> waits = new HashMap<>();

    Sample(int nodes) {
        cycles = new long[nodes];
        firings = new long[nodes];
    }

    void addFiring(int node, long latency) {
        cycles[node] += latency;
        firings[node]++;
    }

    void addWait(int lane, long wait) {
        waits.computeIfAbsent(lane, any -> new LongSummaryStatistics()).accept(wait);
    }

    /** A model with the means in place of its weights. An iteration must have ended. */
    public LatencyModel writtenInto(LatencyModel model) {
        // Lanes that are not in use keep their old waits, or placements would flee to and fro between two.
        Map<Integer, Double> means = new HashMap<>(model.laneWaits());
        waits.forEach((lane, wait) -> means.put(lane, wait.getAverage()));
        return new LatencyModel(
                model.backend(),
                model.graph(),
                IntStream.range(0, cycles.length)
                        .mapToObj(node -> (double) cycles[node] / firings[node])
                        .toList(),
                Map.copyOf(means));
    }
}
