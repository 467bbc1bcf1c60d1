package dev.weft.dsl.ide.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.Extensions;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.engine.result.DesignResult;
import dev.weft.model.source.Cancellation;
import dev.weft.report.Illustrated;
import dev.weft.report.Picture;
import dev.weft.report.scene.Subject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The diagrams show and edit the mappings of every mapper alike. */
class EveryMapperTest {
    private static final String SPATIAL = "registers = 0; input_buffers = 16; } contexts = 1;";
    private static final String ROUTED = "input_buffers = 4; } routing = bufferless; time_divisions = true;";
    private static final Map<String, String> HARDWARE = Map.of(
            "modulo", "programmable_file F {} } row_bus B {} memory M { banks = 2; }",
            "clique", "programmable_file F {} } row_bus B {}",
            "list", ROUTED,
            "list_flat", ROUTED,
            "list_random", ROUTED,
            "annealing", SPATIAL,
            "astar", SPATIAL,
            "rollup", SPATIAL);

    @ParameterizedTest
    @ValueSource(strings = {"modulo", "clique", "list", "list_flat", "list_random", "annealing", "astar", "rollup"})
    void anOperationIsMovedAndTheMappingFrozen(String mapper) {
        String text = """
                kernel k(in x: i32[8], out y: i32[8]) { for i in 0..<8 { var p = x[i] * 3; y[i] = p + (p >> 1); } }
                architecture A is array { grid 4, 4 of P; links mesh; pe P { ops = [any, load, store]; %s }
                design Main { run k on A; mapper = %s; }
                """.formatted(HARDWARE.get(mapper), mapper);
        MappingService service = new MappingService(Extensions.onClassPath(), Files::readString);
        MappedText mapped =
                service.map(Path.of("main.weft").toAbsolutePath(), text, Optional.empty(), Cancellation.NEVER);
        assertEquals(Optional.empty(), mapped.firstError());

        MappedText moved =
                accepted(service.apply(mapped, new Gesture.Move("p.mul1", Position.at(2, 3)), Cancellation.NEVER));
        assertEquals(
                List.of(2, 3),
                moved.operation("p.mul1").orElseThrow().position().site());
        MappedText frozen = accepted(service.apply(moved, new Gesture.FreezeAll(), Cancellation.NEVER));
        assertEquals(
                moved.operations().stream().map(Placed::position).toList(),
                frozen.operations().stream().map(Placed::position).toList());

        DesignResult result =
                service.simulate(frozen, Cancellation.NEVER).result().orElseThrow();
        assertTrue(result.verified());
        for (Picture picture : Illustrated.sheetsOf(result).get(0).pictures()) {
            assertEquals(1, picture.scene().of(new Subject.Operation("p.mul1")).size(), picture.title());
        }
    }

    private static MappedText accepted(Change change) {
        assertTrue(change instanceof Change.Accepted, change::toString);
        return ((Change.Accepted) change).after();
    }
}
