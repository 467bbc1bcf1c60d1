package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Bundle;
import org.osgi.framework.FrameworkUtil;

class DerivedResultsTest extends FeedbackTestBase {
    @Test
    void aResultIsADerivedDocumentThatCleanRemoves() throws Exception {
        IFile main = write("main.weft", KERNEL + DESIGN);
        build();
        IFile document = project.getFile("weft-results/main.weft/Main.json");
        assertTrue(document.isDerived());
        String json = Files.readString(document.getLocation().toPath());
        assertTrue(json.startsWith("{\"format\":1,") && json.contains("\"outputs\":{\"y\":[2,4,6,8]}"), json);

        withoutAutoBuild(() -> {
            project.build(IncrementalProjectBuilder.CLEAN_BUILD, null);
            assertFalse(project.getFolder("weft-results").exists());
            assertEquals(List.of(), Results.of(main));
        });
    }

    @Test
    void aDocumentGoesWithItsDesignAndTheUsersFolderIsLeftAlone() throws Exception {
        project.getFolder("weft-results").create(true, true, null);
        IFile own = write("weft-results/notes.txt", "mine");
        IFile main = write("main.weft", KERNEL + DESIGN);
        build();
        write(main, KERNEL + DESIGN.replace("Main", "Other"));
        build();
        assertFalse(project.getFile("weft-results-2/main.weft/Main.json").exists());
        assertTrue(project.getFile("weft-results-2/main.weft/Other.json").exists());
        main.delete(true, null);
        build();
        assertFalse(project.getFolder("weft-results-2").exists());
        assertTrue(own.exists());
    }

    @Test
    void resultsOutliveTheBundleWithoutABuild() throws Exception {
        IFile main = write("main.weft", KERNEL + DESIGN.replace("expect", "published ii = 2 \"a paper\"; expect"));
        build();
        List<DesignReport> before = Results.of(main);

        Bundle bundle = FrameworkUtil.getBundle(Results.class);
        bundle.stop(Bundle.STOP_TRANSIENT);
        bundle.start(Bundle.START_TRANSIENT);
        assertNotSame(before.get(0), Results.of(main).get(0));
        assertEquals(before, Results.of(main));
        project.touch(null);
        assertEquals(List.of(), build());
        assertVerified(main);
    }

    @Test
    void outputsOfEveryKindAreReadBackExactly() throws Exception {
        IFile main = write("main.weft", """
                kernel k(out a: u64, out b: f32[2], out c: fixed(8, 4), out d: bool[1][2], out e: i8) {
                  a = u64(0) - 1; b[0] = 0.1; b[1] = sqrt(b[0] - 1); c = -1.25; d[0][1] = true; e = -128;
                }
                architecture A is scripted {}
                design Main { run k on A; }
                """);
        build();
        assertEquals(
                List.of(), markers(main, IMarker.SEVERITY_ERROR), messages(main).toString());
        List<String> values = new ArrayList<>();
        for (String name : List.of("a", "b", "c", "d", "e")) {
            Tensor output = Results.output(main, Results.of(main).get(0), name, Cancellation.NEVER);
            for (int i = 0; i < output.size(); i++) {
                values.add(output.format(i));
            }
        }
        assertEquals(List.of("18446744073709551615", "0.1", "NaN", "-1.25", "false", "true", "-128"), values);
    }

    @Test
    void aFailureInsideAFamilyMarksThatDesignAndLeavesTheOthersBuilt() throws Exception {
        IFile main = write("main.weft", KERNEL + ScriptedFamily.design("Crashing", "") + DESIGN);
        build();
        assertError(main, 5, "a bug in Weft: scripted crash");
        assertTrue(message(only(main, IMarker.SEVERITY_INFO)).matches("Main: .* verified \\(full\\)"));
        String log = takeErrorLog();
        assertEquals(1, log.lines().filter(line -> line.startsWith("!ENTRY")).count(), log);
        assertTrue(log.contains("IllegalStateException: scripted crash"), log);
    }
}
