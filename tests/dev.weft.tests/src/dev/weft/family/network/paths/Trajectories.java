package dev.weft.family.network.paths;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the example's designs, and others on its kernels and its fabric. */
final class Trajectories {
    private static final java.nio.file.Path EXAMPLE =
            Workspace.ROOT.resolve("examples/trajectory-fabric").toAbsolutePath();

    /** One line. */
    static final String IMPORTS = Stream.of("direct", "fabric", "modes")
            .map(name -> "import \"" + EXAMPLE.resolve(name + ".weft") + "\"; ")
            .collect(Collectors.joining("", "", "\n"));

    private Trajectories() {}

    /** Each setting is written NAME=VALUE. */
    static Request request(String file, String design, String... settings) {
        return new Request(Request.Stage.RUN, List.of(EXAMPLE.resolve(file + ".weft")))
                .withDesign(design)
                .withParameters(Stream.of(settings)
                        .map(setting -> setting.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    static DesignResult verified(Request request) {
        Outcome outcome = Workspace.run(request);
        assertEquals(List.of(), outcome.bugs());
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    static double number(DesignResult result, String metric) {
        return Double.parseDouble(result.metrics().get(metric).toString());
    }

    /** A list in the result's JSON, with NaN for null. */
    static double[] numbers(DesignResult result, String field) {
        JsonObject json = new JsonObject();
        result.details().orElseThrow().addTo(json);
        return json.getAsJsonArray(field).asList().stream()
                .mapToDouble(element -> element.isJsonNull() ? Double.NaN : element.getAsDouble())
                .toArray();
    }
}
