package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import java.util.List;

/**
 * List-schedules 300 operations by whole commands, each in a new JVM with a heap of 512 MB. The baseline is the default
 * mapper on the same array without time divisions.
 */
final class ListSchedulingBenchmark {
    private static final int TARGET_MILLIS = 1000;
    private static final int TARGET_MEGABYTES = 512;

    private ListSchedulingBenchmark() {}

    static void run(Table table) {
        table.heading("Loop", "Operations", "Mapper", "Cycles", "ms", "MB", "Target", "Met", "`modulo`, ms", "Ratio");
        for (String work : List.of("many", "dense")) {
            double baseline = map(work, "modulo", false).metrics().get("map_ms").getAsDouble();
            for (String mapper : List.of("list", "list_flat", "list_random")) {
                Command command = map(work, mapper, true);
                JsonObject metrics = command.metrics();
                double millis = metrics.get("map_ms").getAsDouble();
                table.row(
                        work,
                        metrics.get("operations"),
                        mapper,
                        metrics.get("schedule_length"),
                        millis,
                        command.megabytes(),
                        "1 s, 512 MB",
                        table.verdict(millis <= TARGET_MILLIS && command.megabytes() <= TARGET_MEGABYTES),
                        baseline,
                        Table.ratio(millis / baseline));
            }
        }
    }

    private static Command map(String work, String mapper, boolean divided) {
        return Command.weft(
                "-Xmx" + TARGET_MEGABYTES + "m",
                "map",
                Benchmarks.DESIGNS.resolve("list-scheduling.weft").toString(),
                "--json",
                "--mapper=" + mapper,
                "--set=work=" + work,
                "--set=divided=" + divided);
    }
}
