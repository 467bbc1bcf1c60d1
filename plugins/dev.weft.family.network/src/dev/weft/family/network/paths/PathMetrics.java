package dev.weft.family.network.paths;

import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Words;

/** What a run of paths reports, beside the family's common metrics. */
final class PathMetrics {
    static final Metric ESTIMATED_CYCLES = Metric.of("estimated_cycles", "The cycles of a run on an abstract fabric.");
    static final Metric BEST_COST = Metric.of("best_cost", "The least cost of a completed path.");
    static final Metric SENT = Metric.of("paths_sent", "The paths that the host sent, and got back.");
    static final Metric COMPLETED = Metric.of("paths_completed", "The paths that came back with their cost.");
    static final Metric DROP_SHARE = Metric.of("drop_share", "The share of the paths that were dropped.");
    static final Metric RATE = Metric.of("path_rate", "The paths completed in a million cycles.");
    static final Metric INSIDE = Metric.of("paths_inside", "The mean number of paths in the fabric.");
    static final Metric VISITS = Metric.of("path_visits", "The mean number of nodes that served a completed path.");
    static final Metric WORK = Metric.of("path_work", "The mean cycles that processors spent on a completed path.");
    static final Metric PERIOD = Metric.of("send_period", "The cycles between sendings at the end of the run.");
    static final Metric COST_ERROR = Metric.of("cost_error", "The largest share by which the nodes miss the kernel.");
    static final Metric LOAD_SPREAD =
            Metric.of("load_spread", "The mean absolute deviation of the nodes' busy time, over its mean.");
    static final Metric BUSIEST = Metric.of("busiest_node", "The share of time that the busiest processor is busy.");
    static final Metric LOADING = Metric.of("loading_cycles", "The cycles to load the map, before the run.");

    private PathMetrics() {}

    static void declare(Words words) {
        words.metrics(ESTIMATED_CYCLES, BEST_COST, SENT, COMPLETED, DROP_SHARE, RATE, INSIDE, VISITS, WORK);
        words.metrics(PERIOD, COST_ERROR, LOAD_SPREAD, BUSIEST, LOADING);
    }
}
