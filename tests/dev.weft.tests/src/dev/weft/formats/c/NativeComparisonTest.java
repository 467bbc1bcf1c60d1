package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kernels give the same bits on the simulated array as when they are compiled and run natively. */
class NativeComparisonTest {
    private static final CFormat FORMAT = new CFormat();

    @TempDir
    static Path folder;

    record Case(Path file, Trial trial, NativeRun run) {
        @Override
        public String toString() {
            return trial.toString();
        }
    }

    static List<Case> cases() throws IOException, InterruptedException {
        List<Case> cases = new ArrayList<>();
        for (String name : List.of("loops.c", "pointers.c", "values.c")) {
            try (InputStream in = NativeComparisonTest.class.getResourceAsStream(name)) {
                Path file = Files.write(folder.resolve(name), in.readAllBytes());
                List<Trial> trials = Trial.in(Files.readString(file));
                NativeRun run = new NativeRun(file, trials);
                trials.forEach(trial -> cases.add(new Case(file, trial, run)));
            }
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithTheProcessor(Case one) throws IOException {
        simulate(one);
    }

    static void simulate(Case one) throws IOException {
        Trial trial = one.trial();
        String text = FORMAT.translateKernel(one.file(), trial.function(), new Diagnostics())
                .text();
        Set<String> inputs = Pattern.compile("(?m)^  in(?:out)? (\\w+):")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        String data = trial.buffers().stream()
                .filter(buffer -> inputs.contains(buffer.name()))
                .map(buffer -> (buffer.extents().isEmpty() ? "data %s = %s;\n" : "data %s = [%s];\n")
                        .formatted(buffer.name(), NativeRun.values(buffer)))
                .collect(Collectors.joining());
        Outcome outcome = Workspace.run("""
                kernel %s from "%s";
                design D { run %1$s(%s) on CrossbarMesh(rows = 6, cols = 6, width = 64, contexts = 256); %s }
                """.formatted(trial.function(), one.file(), trial.sizes(), data));
        assertFalse(outcome.hasErrors(), () -> outcome.diagnostics() + "\n" + text);
        assertTrue(outcome.results().get(0).verified());
        one.run().assertAgrees(trial, outcome.results().get(0).outputs(), inputs, () -> text);
    }
}
