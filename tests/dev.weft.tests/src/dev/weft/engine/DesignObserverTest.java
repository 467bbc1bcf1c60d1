package dev.weft.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Workspace;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignOutcome;
import dev.weft.engine.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignObserverTest {
    private static final String KERNELS = """
            kernel one(out y: i32) { y = 1; }
            kernel endless(out y: i32) { while y >= 0 { y = y & 1; } }
            """;

    @TempDir
    Path folder;

    private final List<DesignOutcome> ended = new ArrayList<>();

    @Test
    void eachDesignEndsOnceWithItsOwnDiagnostics() throws IOException {
        Outcome outcome = Workspace.run(request("""
                design Unplanned { run one on Mesh(rows = 1 / 0); }
                design Unmet { run one on Mesh; expect y == 2; }
                design Fine { run one on Mesh; }
                """));
        assertEquals(List.of("Unplanned [3]", "Unmet [4] has a result", "Fine [] has a result"), described());
        assertEquals(2, outcome.diagnostics().size());
    }

    @Test
    void aDesignOverItsBudgetIsNoErrorAndStopsNoOther() throws IOException {
        Outcome outcome = Workspace.run(request("design A { run endless on Mesh; } design B { run endless on Mesh; }")
                .withBudget(Duration.ofMillis(10)));
        assertEquals(List.of("A [] is over budget", "B [] is over budget"), described());
        assertEquals(List.of(), outcome.diagnostics());
    }

    @Test
    void cancellingIsNotTakenForASpentBudget() throws IOException {
        Request request = request("design A { run one on Mesh; } design B { run endless on Mesh; }")
                .withBudget(Duration.ofHours(1))
                .withSearch(new SearchOptions(1, Duration.ofHours(1), () -> !ended.isEmpty()));
        assertThrows(CancellationException.class, () -> Workspace.run(request));
        assertEquals(List.of("A [] has a result"), described());
    }

    private Request request(String designs) throws IOException {
        Path file = Files.writeString(folder.resolve("main.weft"), KERNELS + designs);
        return new Request(Request.Stage.RUN, List.of(file)).withDesignObserver(ended::add);
    }

    private List<String> described() {
        return ended.stream()
                .map(design -> design.design() + " "
                        + design.diagnostics().stream()
                                .map(fault -> fault.location().line())
                                .toList()
                        + (design.result().isPresent() ? " has a result" : "")
                        + (design.overBudget() ? " is over budget" : ""))
                .toList();
    }
}
