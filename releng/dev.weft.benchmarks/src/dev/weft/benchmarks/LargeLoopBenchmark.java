package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;

/** Maps large loops by whole commands, each in a new JVM. The baseline is the same command on one core. */
final class LargeLoopBenchmark {
    private static final int TARGET_MEGABYTES = 1000;

    private LargeLoopBenchmark() {}

    static void run(Table table) {
        table.heading(
                "Loop", "Operations", "Array", "Bound", "II", "ms", "MB", "Target", "Met", "One core, ms", "Ratio");
        for (String design : List.of("Butterflies", "Product", "Sort", "Tangle")) {
            measure(table, design, 8, 5);
        }
        for (String design : List.of("Butterflies", "Tangle")) {
            measure(table, design, 16, 60);
        }
    }

    private static void measure(Table table, String design, int side, int targetSeconds) {
        for (String routing : List.of("crossbar", "through_pe")) {
            Command command = map("", design, side, routing, targetSeconds);
            JsonObject metrics = result(command).getAsJsonObject("metrics");
            double millis = metrics.get("map_ms").getAsDouble();
            JsonObject single = result(map("-XX:ActiveProcessorCount=1", design, side, routing, targetSeconds));
            if (!single.get("mapping").equals(result(command).get("mapping"))) {
                throw new IllegalStateException(design + " maps otherwise on one core");
            }
            double baseline = single.getAsJsonObject("metrics").get("map_ms").getAsDouble();
            table.row(
                    design,
                    metrics.get("operations"),
                    side + "x" + side + ", " + routing,
                    metrics.get("mii"),
                    metrics.get("ii"),
                    millis,
                    command.megabytes(),
                    targetSeconds + " s, 1 GB",
                    table.verdict(millis <= 1000 * targetSeconds && command.megabytes() <= TARGET_MEGABYTES),
                    baseline,
                    Table.ratio(millis / baseline));
        }
    }

    /** The time limit is so generous that the search ends by itself. */
    private static Command map(String javaOptions, String design, int side, String routing, int targetSeconds) {
        return Command.weft(
                javaOptions,
                "map",
                Benchmarks.DESIGNS.resolve("large-loops.weft").toString(),
                "--json",
                "--design=" + design,
                "--set=side=" + side,
                "--set=routing=" + routing,
                "--time-limit=" + 10 * targetSeconds);
    }

    private static JsonObject result(Command command) {
        return JsonParser.parseString(command.output())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject();
    }
}
