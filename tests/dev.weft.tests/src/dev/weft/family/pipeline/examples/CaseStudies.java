package dev.weft.family.pipeline.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the two accelerators of the example {@code learned-exploration}. */
final class CaseStudies {
    static final Path FOLDER =
            Workspace.ROOT.resolve("examples/learned-exploration").toAbsolutePath();

    private CaseStudies() {}

    /** The settings are {@code name=value}, parted by spaces. */
    static Request request(String design, String settings) {
        Path file = FOLDER.resolve(design.equals("Aligner") ? "aligner.weft" : "cardiac.weft");
        return new Request(Request.Stage.RUN, List.of(file))
                .withDesign(design)
                .withParameters(Arrays.stream(settings.split(" "))
                        .filter(setting -> !setting.isEmpty())
                        .map(setting -> setting.split("="))
                        .collect(Collectors.toMap(sides -> sides[0], sides -> sides[1])));
    }

    static DesignResult verified(Request request) {
        Outcome outcome = Workspace.run(request);
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    static Diagnostic error(Request request) {
        return Workspace.run(request).diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElseThrow();
    }

    static double element(DesignResult result, String output, int index) {
        return Double.parseDouble(result.outputs().get(output).format(index));
    }
}
