package dev.weft.benchmarks;

import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.model.value.Value;
import java.util.List;
import java.util.Map;

/** Times the token engine on 64 working PEs, alone and among thousands of idle ones. */
final class FiringsBenchmark {
    private static final double TARGET_PER_SECOND = 5e6;
    private static final double MOST_SLOWDOWN = 1.25;
    private static final int RUNS = 3;

    private FiringsBenchmark() {}

    static void run(Table table) {
        Flow flow = new Flow(new WeftLanguage(), Extensions.onClassPath());
        double alone = Table.median(RUNS, run -> firingsPerSecond(flow, 8));
        double amongIdle = Table.median(RUNS, run -> firingsPerSecond(flow, 64));
        table.heading("Case", "Million firings a second", "Ratio", "Target", "Met");
        table.row("64 PEs", alone / 1e6, Table.ratio(1), "5 million", table.verdict(alone >= TARGET_PER_SECOND));
        table.row(
                "The same among 4,096",
                amongIdle / 1e6,
                Table.ratio(amongIdle / alone),
                "a ratio of " + Table.ratio(1 / MOST_SLOWDOWN),
                table.verdict(amongIdle * MOST_SLOWDOWN >= alone));
    }

    private static double firingsPerSecond(Flow flow, int side) {
        Request request = new Request(Request.Stage.RUN, List.of(Benchmarks.DESIGNS.resolve("firings.weft")))
                .withParameters(Map.of("side", Integer.toString(side)));
        DesignResult result = MappingBenchmark.results(flow, request).get(0);
        double millis = ((Value.Measured) result.metrics().get(Metric.SIMULATE_MS.name())).value();
        return ((Value.Int) result.metrics().get("firings")).value().doubleValue() / millis * 1e3;
    }
}
