package dev.weft.family.dataflow.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.dataflow.token.PeState;
import dev.weft.family.dataflow.view.StateDrawing;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Illustrated;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshExampleTest {
    private static final Path EXAMPLE = Workspace.ROOT.resolve("examples/mesh-simulator");

    private static Request main(Path folder) {
        return new Request(Request.Stage.RUN, List.of(folder)).withDesign("Main");
    }

    private static DesignResult verified(Request request) {
        Outcome outcome = Workspace.run(request);
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return outcome.results().get(0);
    }

    @Test
    void theCaseStudyGivesItsMatrixIn19Cycles() {
        DesignResult result = verified(main(EXAMPLE));
        assertEquals("44 -19 47 -5 12 -1 177 -23 20 -24 56 27 44 -19 17 26", Workspace.output(result, "c"));
        assertEquals(19, Workspace.metric(result, "cycles"));
        assertEquals(64, Workspace.metric(result, "firings"));
        assertEquals(List.of(16L, 17L, 18L, 19L), Meshes.cycles(result, "C[2]"));
        // Column 1 has a word of b from cycle 1, fires in 4 to 7, and has something in flight in 5 to 10.
        assertEquals("0 9 3 1 6", Meshes.states(result, 1));
        for (int pe = 0; pe < 16; pe++) {
            assertEquals(
                    19,
                    Stream.of(Meshes.states(result, pe).split(" "))
                            .mapToInt(Integer::parseInt)
                            .sum());
        }
    }

    /** Unpipelined, the last column first fires in cycle 12, then every third, and its word takes 4 to leave. */
    @ParameterizedTest
    @CsvSource({
        "n,1,4",
        "n,8,39",
        "link_latency,0,14",
        "acc_delay,5,25",
        "acc_delay,70,220",
        "pipelined,false,25",
        "fifo_depth,1,19"
    })
    void timingFollowsTheText(String parameter, String value, long cycles) {
        assertEquals(
                cycles, Workspace.metric(verified(main(EXAMPLE).withParameters(Map.of(parameter, value))), "cycles"));
    }

    @Test
    void narrowerWordsWrap() {
        DesignResult result = verified(main(EXAMPLE).withParameters(Map.of("width", "8")));
        assertEquals((byte) 177, result.outputs().get("c").get(6));
    }

    @Test
    void givenMatricesAreMultiplied(@TempDir Path folder) throws IOException {
        Map<String, Path> data = Map.of(
                "a", Files.writeString(folder.resolve("a.csv"), "1,2\n3,4\n"),
                "b", Files.writeString(folder.resolve("b.csv"), "5,6\n7,8\n"));
        assertEquals(
                "19 22 43 50",
                Workspace.output(
                        verified(main(EXAMPLE).withParameters(Map.of("n", "2")).withData(data)), "c"));
    }

    @Test
    void anEditOfTheOperatorChangesTheResultAndIsCaught(@TempDir Path folder) throws IOException {
        Files.copy(EXAMPLE.resolve("main.weft"), folder.resolve("main.weft"));
        Files.writeString(
                folder.resolve("mesh.weft"),
                Files.readString(EXAMPLE.resolve("mesh.weft")).replace("x * z + y", "x * z - y"));
        DesignResult result = Workspace.run(main(folder)).results().get(0);
        assertEquals(
                8 * 8 - (5 * -4 - (3 * -2 - 1 * 6)), result.outputs().get("c").get(0));
        assertFalse(result.verified());
    }

    @Test
    void theDiagramStepsThroughTheStates() {
        Sheet sheet = Illustrated.sheetsOf(verified(main(EXAMPLE))).get(0);
        Playback playback = sheet.record(Cancellation.NEVER).orElseThrow();
        assertEquals(19, playback.cycles());
        assertFalse(playback.isCut());
        StringBuilder states = new StringBuilder();
        for (int cycle = 0; cycle < 19; cycle++) {
            Figure pe = playback.scene(sheet.pictures().get(0), cycle).figures().stream()
                    .filter(figure -> figure.tip().startsWith("PE 2,1: "))
                    .findFirst()
                    .orElseThrow();
            PeState state = Arrays.stream(PeState.values())
                    .filter(each -> StateDrawing.colour(each)
                            .equals(((Shape.Box) pe.shapes().get(0)).fill()))
                    .findFirst()
                    .orElseThrow();
            states.append(state.word().charAt(0));
        }
        assertEquals("iwwwrbbbbbbiiiiiiii", states.toString());
    }
}
