package dev.weft.family.dataflow.offload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.ide.mapping.Change;
import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.dsl.ide.mapping.MappedText;
import dev.weft.dsl.ide.mapping.MappingService;
import dev.weft.engine.Extensions;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Position;
import dev.weft.engine.result.DesignResult;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.TextFiles;
import dev.weft.report.Illustrated;
import dev.weft.report.Picture;
import dev.weft.report.Playback;
import dev.weft.report.Sheet;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class OffloadExampleTest {
    private static final Path EXAMPLE = Workspace.ROOT.resolve("examples/mesa").toAbsolutePath();

    private static DesignResult distances(int pes, boolean isIdeal) {
        int cols = Math.min(8, pes / 4);
        return Workspace.verified(
                """
                import "%s";
                architecture A extends Mesa(%d, %d, ideal = %s, feedback = false, memory_optimisations = false) {
                  offloader Controller { configure_cycles = 0; }
                }
                design D { run nn(%d) on A; program = "%s"; loop L { symbol = nn; parallel = true; tile = [4, 4]; } }
                """.formatted(path("main.weft"), pes / cols, cols, isIdeal, 64 + 4 * pes, path("nn.s")));
    }

    private static String path(String file) {
        return EXAMPLE.resolve(file).toString().replace('\\', '/');
    }

    /** An iteration has three accesses, and its square root holds a PE for 12 cycles. */
    @Test
    void tilingScalesWithIdealMemoryAndStopsAtThePorts() {
        double one = Workspace.number(distances(16, true), "cycles_per_iteration");
        assertEquals(12, one, 0.5);
        DesignResult ideal = distances(512, true);
        assertEquals(32, Workspace.metric(ideal, "copies"));
        assertEquals(32, one / Workspace.number(ideal, "cycles_per_iteration"), 3.2);
        assertEquals(3.0 / 4, Workspace.number(distances(512, false), "cycles_per_iteration"), 0.05);
    }

    @Test
    void theReportHasTheEnergyCurveAndTheStatesCanBeSteppedThrough() {
        DesignResult result = distances(16, false);
        List<Sheet> sheets = Illustrated.sheetsOf(result);
        List<String> drawn = sheets.get(0).pictures().stream()
                .map(picture -> textOf(picture.scene()))
                .toList();
        assertTrue(drawn.get(0).contains("fsqrt.s ft0, ft0"), drawn.get(0));
        assertTrue(drawn.get(1).contains("LS 0,-1"), drawn.get(1));
        assertTrue(drawn.get(2).contains("break-even at " + Workspace.metric(result, "break_even")), drawn.get(2));
        Playback playback = sheets.get(1).record(Cancellation.NEVER).orElseThrow();
        assertEquals(Workspace.metric(result, "cycles"), playback.cycles());
        Picture states = sheets.get(1).pictures().get(0);
        assertFalse(textOf(playback.scene(states, 0)).contains("fsqrt.s"));
        // In one cycle of twelve it shows its operand instead.
        int middle = playback.cycles() / 2;
        String twoCycles = textOf(playback.scene(states, middle)) + textOf(playback.scene(states, middle + 1));
        assertTrue(twoCycles.contains("fsqrt.s|busy"), twoCycles);
    }

    private static String textOf(Scene scene) {
        return scene.figures().stream()
                .flatMap(figure -> figure.shapes().stream())
                .filter(Shape.Label.class::isInstance)
                .map(shape -> ((Shape.Label) shape).text())
                .collect(Collectors.joining("|"));
    }

    @Test
    void instructionsAreDraggedToPesAndEntriesThatCanRunThem() throws IOException {
        MappingService service = new MappingService(Extensions.onClassPath(), TextFiles::read);
        Path file = EXAMPLE.resolve("main.weft");
        MappedText mapped = service.map(file, Files.readString(file), Optional.of("Main"), Cancellation.NEVER);
        Advice onInteger = service.advise(mapped, new Gesture.Move("nn.fsqrt_s1", Position.at(0, 3)));
        assertEquals(new Advice(Advice.Kind.ILLEGAL, "PE 0,3 cannot run `fsqrt.s`"), onInteger);
        assertEquals(
                Advice.Kind.COSTLY,
                service.advise(mapped, new Gesture.Move("nn.fsqrt_s1", Position.at(15, 7)))
                        .kind());
        Map<String, Position> moves = Map.of("nn.fsqrt_s1", Position.at(3, 3), "nn.flw2", Position.at(2, 1, 0));
        for (Map.Entry<String, Position> move : moves.entrySet()) {
            Change change = service.apply(mapped, new Gesture.Move(move.getKey(), move.getValue()), Cancellation.NEVER);
            mapped = ((Change.Accepted) change).after();
            assertEquals(
                    move.getValue(),
                    mapped.operation(move.getKey()).orElseThrow().position());
        }
        assertTrue(mapped.text().contains("place nn.flw2 at 2, 1, 0;"), mapped.text());
    }
}
