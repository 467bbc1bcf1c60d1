package dev.weft.benchmarks;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.source.Cancellation;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;

/** Maps loops of about 50 operations on a 4x4 mesh in a warm JVM. The baseline is each loop's first mapping. */
final class MappingBenchmark {
    private static final double TARGET_MILLIS = 500;
    private static final int SEEDS = 9;

    private MappingBenchmark() {}

    static void run(Table table) {
        Flow flow = new Flow(new WeftLanguage(), Extensions.onClassPath());
        for (String routing : List.of("through_pe", "crossbar")) {
            Request request = new Request(
                            Request.Stage.RUN, List.of(Benchmarks.DESIGNS.resolve("fifty-operations.weft")))
                    .withParameters(Map.of("routing", routing));
            for (DesignResult first : results(flow, request)) {
                Request one = request.withDesign(first.design());
                double millis = Table.median(SEEDS, seed -> {
                    SearchOptions options =
                            new SearchOptions(seed, SearchOptions.DEFAULT.timeLimit(), Cancellation.NEVER);
                    return mapMillis(results(flow, one.withSearch(options)).get(0));
                });
                Map<String, Value> metrics = first.metrics();
                String name = "Map %s, %s operations, %s (II %s, bound %s)"
                        .formatted(
                                first.design(),
                                metrics.get("operations"),
                                routing,
                                metrics.get("ii"),
                                metrics.get("mii"));
                table.add(name, millis, "500 ms", millis < TARGET_MILLIS, "first mapping", mapMillis(first));
            }
        }
    }

    static List<DesignResult> results(Flow flow, Request request) {
        Outcome outcome = flow.run(request);
        if (outcome.hasErrors()) {
            throw new IllegalStateException(outcome.diagnostics().toString());
        }
        return outcome.results();
    }

    private static double mapMillis(DesignResult result) {
        return ((Value.Measured) result.metrics().get(Metric.MAP_MS.name())).value();
    }
}
