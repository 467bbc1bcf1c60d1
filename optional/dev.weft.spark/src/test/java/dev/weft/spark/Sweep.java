package dev.weft.spark;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A study in several files, some of whose designs fail, and the launcher that explores it. */
final class Sweep {
    static final int DESIGNS = 72;

    private static final String KERNEL = """
            kernel scale(gain, in x: i32[8], out y: i32[8]) { for i in 0..<8 { y[i] = gain * x[i] + 1; } }
            """;
    private static final String MODEL = """
            import "../lib/scale.weft";
            design Main(rows = 2, gain = 2, contexts = 64, samples = "a.csv") {
              run scale(gain) on Mesh(rows, 2, contexts = contexts);
              data x = samples;
              expect ii == 1;
            }
            study Sweep of Main {
              vary gain in 2..7;
              vary rows in 1..3;
              vary contexts in [1, 8];
              vary samples in ["a.csv", "b c.csv"];
              minimize cycles, pes;
              maximize sum(y);
            }
            """;

    private final Processes processes;
    private final Path folder;

    Sweep(Processes processes, Path folder) throws IOException {
        this.processes = processes;
        this.folder = folder;
        Files.writeString(Files.createDirectories(folder.resolve("lib")).resolve("scale.weft"), KERNEL);
        Path model = Files.createDirectories(folder.resolve("model"));
        Files.writeString(model.resolve("main.weft"), MODEL);
        Files.writeString(model.resolve("a.csv"), "1,2,3,4,5,6,7,8\n");
        Files.writeString(model.resolve("b c.csv"), "8,-7,6,-5,4,-3,2,-1\n");
    }

    Processes.Running explore(String store, String sparkSettings, String... options) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Processes.ROOT.resolve("weft").toString(), "explore", "model", "--json", "--store", store));
        command.addAll(List.of(options));
        Path jvmOptions = Files.writeString(
                Files.createTempFile(folder, "jvm", ".txt"),
                Processes.QUICK_JVM + " \"-Djava.io.tmpdir=" + folder + "\" " + sparkSettings);
        return processes.start(folder, Map.of("WEFT_JAVA_OPTS", "@" + jvmOptions.getFileName()), command);
    }

    /** How many results a store has. Its drafts come and go, which would upset a walk that reads attributes. */
    long stored(String store) {
        return Stream.ofNullable(folder.resolve(store).resolve("v1").toFile().listFiles())
                .flatMap(Stream::of)
                .flatMap(build -> Stream.ofNullable(build.listFiles()))
                .flatMap(Stream::of)
                .flatMap(shelf -> Stream.ofNullable(shelf.list()))
                .flatMap(Stream::of)
                .filter(name -> name.endsWith(".json"))
                .count();
    }

    /** Waits for a run's document, which must be all that it prints. */
    static JsonNode document(Processes.Running run) throws IOException, InterruptedException {
        run.expectExit(0);
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(run.out());
    }

    static int reused(JsonNode document) {
        return document.at("/studies/0/reused").intValue();
    }

    /** All but how long Weft took, and how much came from the store. */
    static JsonNode steady(JsonNode document) {
        JsonNode copy = document.deepCopy();
        for (String field : List.of("map_ms", "simulate_ms", "reused")) {
            copy.findParents(field).forEach(parent -> ((ObjectNode) parent).remove(field));
        }
        return copy;
    }
}
