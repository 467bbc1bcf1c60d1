package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.family.array.mapping.Step;
import dev.weft.family.array.simulate.SymbolicRun;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Runs the mapper for tests, and holds every answer against the independent checker. */
final class Mappings {
    private Mappings() {}

    static SearchResult map(DataflowGraph graph, FabricBuilder fabric, Pin... pins) {
        return map(new MappingProblem(graph, fabric.build(), List.of(pins)), SearchOptions.DEFAULT);
    }

    static SearchResult map(MappingProblem problem, SearchOptions options) {
        SearchResult result = new ModuloMapper().map(problem, options);
        assertEquals(List.of(), MappingChecker.check(problem, result.mapping()));
        assertEquals(Optional.empty(), SymbolicRun.firstFault(problem, result.mapping(), Cancellation.NEVER));
        assertTrue(result.mii() <= result.mapping().ii(), "the bound is no bound");
        assertNoIdleMove(problem, result.mapping());
        if (problem.pins().stream().allMatch(pin -> pin.time().isEmpty())) {
            assertEquals(
                    0,
                    result.mapping().placements().stream()
                            .mapToInt(Placement::time)
                            .min()
                            .orElse(0));
        }
        return result;
    }

    /** A value stays where it is without a move. Only a route that shares a useful move may pass it idly. */
    private static void assertNoIdleMove(MappingProblem problem, LoopMapping mapping) {
        Map<List<Object>, Boolean> useful = new HashMap<>();
        for (Route route : mapping.routes()) {
            List<Step> steps = route.steps();
            int producer = problem.graph().edges().get(route.edge()).from();
            for (int index = 1; index < steps.size(); index++) {
                if (steps.get(index).kind() == Step.Kind.MOVE) {
                    Step.Kind from = steps.get(index - 1).kind();
                    boolean changesPlace = from != steps.get(index + 1).kind();
                    assertTrue(changesPlace || from == Step.Kind.OUTPUT, route::toString);
                    useful.merge(List.of(producer, steps.get(index)), changesPlace, Boolean::logicalOr);
                }
            }
        }
        assertFalse(useful.containsValue(false), useful::toString);
    }

    static Diagnostic failure(DataflowGraph graph, FabricBuilder fabric, Pin... pins) {
        return assertThrows(ModelException.class, () -> map(graph, fabric, pins))
                .diagnostics()
                .get(0);
    }

    static void assertSays(String expected, String message) {
        assertTrue(message.contains(expected), () -> "expected \"" + expected + "\" in: " + message);
    }

    static Pin pin(int operation, int pe) {
        return new Pin(operation, pe, OptionalInt.empty(), pinLocation(operation));
    }

    static Pin pin(int operation, int pe, int time) {
        return new Pin(operation, pe, OptionalInt.of(time), pinLocation(operation));
    }

    static Location pinLocation(int operation) {
        return new Location("pins.weft", 1 + operation, 1);
    }
}
