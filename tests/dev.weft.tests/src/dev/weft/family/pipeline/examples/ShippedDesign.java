package dev.weft.family.pipeline.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A design of an example. Settings are those of {@code --set}, between spaces. */
record ShippedDesign(String example, String design) {
    DesignResult run(String settings) {
        return run(settings, Map.of());
    }

    /** Requires that it is verified and that its expectations hold. */
    DesignResult run(String settings, Map<String, Path> data) {
        Outcome outcome = Workspace.run(request(settings).withData(data));
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    void assertRefused(String settings, String reason) {
        Outcome outcome = Workspace.run(request(settings));
        assertTrue(outcome.hasErrors());
        assertTrue(outcome.diagnostics().get(0).message().contains(reason), outcome.diagnostics()::toString);
    }

    private Request request(String settings) {
        return new Request(
                        Request.Stage.RUN,
                        List.of(Workspace.ROOT.resolve("examples").resolve(example)))
                .withDesign(design)
                .withParameters(Arrays.stream(settings.split(" "))
                        .filter(setting -> !setting.isEmpty())
                        .map(setting -> setting.split("="))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }
}
