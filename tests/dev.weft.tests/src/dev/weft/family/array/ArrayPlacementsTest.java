package dev.weft.family.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.placement.Position;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ArrayPlacementsTest {
    private static final String KERNEL = """
            kernel k(in x: i32[8], out y: i32[8]) { var s = 1; for i in 0..<8 { s = s * x[i] + 1; y[i] = s; } }
            """;

    private static Placements placements(String architecture, String pins) {
        return placements(KERNEL + "design Main { run k on " + architecture + "; mapping {\n" + pins + "\n} }");
    }

    private static Placements placements(String text) {
        return Workspace.verified(text).details().orElseThrow().placements().orElseThrow();
    }

    private static void assertAdvice(Advice.Kind kind, String reason, Advice advice) {
        assertEquals(kind, advice.kind(), advice::reason);
        assertTrue(advice.reason().contains(reason), advice::reason);
    }

    @Test
    void operationsComeWithTheirPins() {
        Placements placements = placements("Mesh(2, 3)", "place s.mul1 at 1, 2;");
        assertEquals(6, placements.sites().size());
        assertEquals(Position.at(1, 0), placements.sites().get(3));
        assertEquals(
                List.of("s.load1", "s.mul1", "s.add1", "y.store1"),
                placements.operations().stream().map(Placed::name).toList());
        Placed product = placements.operations().get(1);
        assertEquals(List.of(1, 2), product.position().site());
        assertEquals(Position.at(1, 2), product.pin().orElseThrow().position());
        assertEquals(3, product.pin().orElseThrow().location().line());
        assertEquals(Optional.empty(), placements.operations().get(0).pin());
    }

    @Test
    void pinsThatCannotHoldAreIllegal() {
        Placements placements = placements("Mesh", "place s.mul1 at 0, 1 time 1;");
        Map<String, Map<String, Position>> cases = Map.of(
                "there is no PE at 4, 0", Map.of("s.add1", Position.at(4, 0)),
                "there is no PE at 0, -1", Map.of("s.add1", Position.at(0, -1)),
                "its row and its column", Map.of("s.add1", Position.at(1)),
                "counts from 0", Map.of("s.add1", Position.at(0, 0).withTime(-1)),
                "at (0, 1) cannot do", Map.of("s.load1", Position.at(0, 1)),
                "both issue on (0, 1) in cycle 1",
                        Map.of("s.add1", Position.at(0, 1).withTime(1)),
                "no time before 4", Map.of("s.add1", Position.at(3, 1).withTime(3)));
        cases.forEach((reason, pins) -> assertAdvice(Advice.Kind.ILLEGAL, reason, placements.advise(pins)));
    }

    /** Over three links, each of the two values of the recurrence needs two moves beside its own cycle. */
    @Test
    void aStretchedRecurrenceIsCostlyWhileTheContextsHoldIt() {
        Map<String, Position> far = Map.of("s.add1", Position.at(3, 1));
        assertAdvice(
                Advice.Kind.COSTLY,
                "the II rises from 2 to at least 6: on the pinned PEs",
                placements("Mesh", "place s.mul1 at 0, 1;").advise(far));
        assertAdvice(
                Advice.Kind.ILLEGAL,
                "raise `contexts`",
                placements("Mesh(contexts = 5)", "place s.mul1 at 0, 1;").advise(far));
    }

    @Test
    void aPinReplacesThatOfItsOperation() {
        assertEquals(
                Advice.FINE,
                placements("Mesh", "place s.mul1 at 0, 1;")
                        .advise(Map.of("s.add1", Position.at(3, 1), "s.mul1", Position.at(3, 2))));
    }

    @Test
    void pinningASharedOperationKeepsItShared() {
        Placements placements = placements("""
                kernel k(in x: i32[8], out y: i32[8]) { for i in 0..<8 { y[i] = x[i] * x[i]; } }
                design Main { run k on Mesh; mapping { place y.load1 at 0, 0; } }""");
        assertEquals(
                List.of("y.load1", "y.mul1", "y.store1"),
                placements.operations().stream().map(Placed::name).toList());
    }
}
