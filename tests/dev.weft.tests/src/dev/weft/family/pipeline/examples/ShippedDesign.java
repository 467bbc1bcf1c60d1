package dev.weft.family.pipeline.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Diagnostic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A design in a file of the examples. Settings are those of {@code --set}, between spaces. */
record ShippedDesign(String file, String design) {
    static Path path(String file) {
        return Workspace.ROOT.resolve("examples").resolve(file).toAbsolutePath();
    }

    static int[] integers(DesignResult result, String output) {
        Tensor values = result.outputs().get(output);
        return IntStream.range(0, values.size())
                .map(i -> Math.toIntExact(values.get(i)))
                .toArray();
    }

    static double element(DesignResult result, String output, int index) {
        return Double.parseDouble(result.outputs().get(output).format(index));
    }

    DesignResult run(String settings) {
        return run(settings, Map.of());
    }

    /** Requires that it is verified and that its expectations hold. */
    DesignResult run(String settings, Map<String, Path> data) {
        DesignResult result = only(attempt(Request.Stage.RUN, settings, data));
        assertTrue(result.verified());
        return result;
    }

    /** The structure and the resources, which need no run. */
    DesignResult map(String settings) {
        return only(attempt(Request.Stage.MAP, settings, Map.of()));
    }

    Diagnostic assertRefused(String settings, String reason) {
        return assertRefused(settings, Map.of(), reason);
    }

    Diagnostic assertRefused(String settings, Map<String, Path> data, String reason) {
        Outcome outcome = attempt(Request.Stage.RUN, settings, data);
        assertTrue(outcome.hasErrors());
        Diagnostic first = outcome.diagnostics().get(0);
        assertTrue(first.isError() && first.message().contains(reason), outcome.diagnostics()::toString);
        return first;
    }

    private static DesignResult only(Outcome outcome) {
        assertEquals(List.of(), outcome.diagnostics());
        return outcome.results().get(0);
    }

    private Outcome attempt(Request.Stage stage, String settings, Map<String, Path> data) {
        return Workspace.run(new Request(stage, List.of(path(file)))
                .withDesign(design)
                .withData(data)
                .withParameters(Arrays.stream(settings.split(" "))
                        .filter(setting -> !setting.isEmpty())
                        .map(setting -> setting.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]))));
    }
}
