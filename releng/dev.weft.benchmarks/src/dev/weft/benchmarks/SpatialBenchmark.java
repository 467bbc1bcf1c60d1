package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Times the pattern search's proof in a fresh process with a small heap, beside the search that goes node by node. */
final class SpatialBenchmark {
    private static final double TARGET_MILLIS = 3000;
    private static final long OPTIMUM = 25_600;
    private static final int RUNS = 3;

    private SpatialBenchmark() {}

    static void run(Table table) {
        List<JsonObject> proofs =
                IntStream.range(0, RUNS).mapToObj(run -> metrics()).toList();
        double millis = Table.median(RUNS, run -> proofs.get(run).get("map_ms").getAsDouble());
        boolean proved = proofs.stream()
                .allMatch(proof -> proof.get("layout_proved").getAsBoolean()
                        && proof.get("layout_cost").getAsLong() == OPTIMUM);
        JsonObject baseline = metrics("--set", "unit=edges", "--set", "allowed=1", "--set", "states=1000000");
        table.add(
                "Prove the test graph's cheapest layout on `one_hop`",
                millis,
                "3 s in a 512 MB heap",
                proved && millis <= TARGET_MILLIS,
                "node by node, " + (baseline.get("layout_proved").getAsBoolean() ? "proved" : "unproved") + " after "
                        + baseline.get("expanded").getAsLong() + " states",
                baseline.get("map_ms").getAsDouble());
    }

    private static JsonObject metrics(String... options) {
        String[] arguments = Stream.concat(
                        Stream.of("map", "examples/pattern-mapping/main.weft", "--set", "size=16", "--json"),
                        Stream.of(options))
                .toArray(String[]::new);
        return JsonParser.parseString(Command.weft("-Xmx512m", arguments).output())
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("metrics");
    }
}
