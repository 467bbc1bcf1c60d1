package dev.weft.dsl.ide.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Position;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskGesturesTest {
    /** It has two cores: one for a and c, and one for b and d. */
    private static Gestures pinned(String pins) {
        return new Gestures("""
                kernel g is graph {
                  a: task; b: task; c: task; d: task;
                  a -> c, d weight 4; b -> c, d weight 6;
                }
                design D { run g on Noc(2, 3); mapping { %s } }
                """.formatted(pins));
    }

    @Test
    void aTaskTakesItsCoreAndThatCoresPinsAlong() {
        Gestures text = pinned("place a at 0, 0; place b at 0, 1;").make(new Gesture.Move("c", Position.at(1, 2)));
        assertEquals(
                Map.of("a", Position.at(1, 2), "c", Position.at(1, 2), "b", Position.at(0, 1), "d", Position.at(0, 1)),
                text.positions());
    }

    @ParameterizedTest
    @ValueSource(strings = {"place a at 0, 0;", "place a at 0, 0; place d at 0, 1; place b at 0, 1;"})
    void aDropOnAnOccupiedTileSwapsTheCores(String pins) {
        Gestures text = pinned(pins);
        Position other = text.position("b");
        text.make(new Gesture.Move("a", other));
        assertEquals(Map.of("a", other, "c", other, "b", Position.at(0, 0), "d", Position.at(0, 0)), text.positions());
    }

    @Test
    void theTargetsSayWhatTheyCost() {
        Gestures text = pinned("place a at 0, 0; place b at 0, 1;");
        Map<Position, Advice> targets = text.service().targets(text.mapped(), "a");
        assertEquals(Advice.FINE, targets.get(Position.at(1, 1)));
        assertEquals(
                new Advice(Advice.Kind.COSTLY, "the cost rises from 10 to 20 unless other cores move too"),
                targets.get(Position.at(1, 2)));
        assertTrue(text.refusal(new Gesture.Move("a", Position.at(2, 0))).contains("no tile"));
    }

    @Test
    void aPinInALoopIsNotPushedAside() {
        Gestures text = new Gestures("""
                kernel g is graph { "x[0]": core; "x[1]": core; y: core; }
                design D { run g on Noc(2, 2); mapping { for i in 0..1 { place x[i] at 0, i; } } }
                """);
        assertTrue(text.refusal(new Gesture.Move("y", Position.at(0, 0))).contains("pinned in a `for`"));
    }

    @Test
    void freezingKeepsEveryTaskWhereItIs() {
        Gestures text = pinned("");
        Map<String, Position> before = text.positions();
        assertEquals(before, text.make(new Gesture.FreezeAll()).positions());
        assertTrue(
                text.mapped().operations().stream().allMatch(task -> task.pin().isPresent()));
        assertFalse(text.make(new Gesture.UnpinAll()).text().contains("place"));
    }
}
