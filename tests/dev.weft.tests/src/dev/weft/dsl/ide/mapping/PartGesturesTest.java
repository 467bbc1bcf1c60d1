package dev.weft.dsl.ide.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Position;
import dev.weft.report.Illustrated;
import dev.weft.report.Sheet;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartGesturesTest {
    /** A chain of eight: a load, `v.mul1[0]` to `v.mul1[4]`, a store and the end. It is cut in the middle. */
    private static String source(String pins) {
        return """
                architecture A is dataflow {
                  ce C { instructions = 4; } access P; grid 2, 3 of C; at *, 2 use P; links mesh; launcher L;
                }
                kernel k(in x: i32, out y: i32) { var v = x; unroll for i in 0..<5 { v *= 3; } y = v; }
                design D { run k on A; mapper = centrality; mapping { %s } }
                """.formatted(pins);
    }

    private static Advice advice(Gestures text, String name, int part) {
        return text.service().targets(text.mapped(), name).get(Position.at(part));
    }

    @Test
    void aDropOnANewPartIsPinnedAndKeepsItsNumber() {
        Gestures text = new Gestures(source(""));
        assertEquals(new Advice(Advice.Kind.COSTLY, "the cut edges rise from 1 to 2"), advice(text, "v.mul1[2]", 3));
        Map<String, Position> expected = new HashMap<>(text.positions());
        expected.put("v.mul1[2]", Position.at(3));
        assertEquals(
                expected,
                text.make(new Gesture.Move("v.mul1[2]", Position.at(3))).positions());
        assertTrue(text.text().contains("place v.mul1[2] at 3;"), text::text);
        assertEquals(2, Workspace.metric(Workspace.verified(text.text()), "cut_edges"));
        assertEquals(Advice.FINE, advice(text, "v.mul1[2]", 0));
    }

    @Test
    void aFullPartGivesUpAnInstruction() {
        Gestures text = new Gestures(source(""));
        assertEquals(
                new Advice(Advice.Kind.COSTLY, "part 0 would be over its capacity of 4, so `x.load1` moves to part 1"),
                advice(text, "v.mul1[3]", 0));
        text.make(new Gesture.Move("v.mul1[3]", Position.at(0)));
        assertEquals(Position.at(1), text.position("x.load1"));
        assertEquals(4, Workspace.metric(Workspace.verified(text.text()), "largest_part"));
    }

    @Test
    void aPartThatPinsFillRefusesMoreButAllowsASwap() {
        Gestures text = new Gestures(source(""));
        Map<String, Position> before = text.positions();
        assertEquals(before, text.make(new Gesture.FreezeAll()).positions());
        assertTrue(text.refusal(new Gesture.Move("v.mul1[3]", Position.at(0))).contains("but a CE holds 4"));
        text.make(new Gesture.Swap("v.mul1[3]", "v.mul1[0]"));
        assertEquals(
                List.of(Position.at(0), Position.at(1)),
                List.of(text.position("v.mul1[3]"), text.position("v.mul1[0]")));
        assertFalse(text.make(new Gesture.UnpinAll()).text().contains("place"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "there is no part 4|^place x.load1 at 4;",
                "one number and no time|^place x.load1 at 0, 1;",
                "one number and no time|^place x.load1 at 0 time 2;",
                "5 instructions are pinned to part 1|for i in 0..4 { ^place v.mul1[i] at 1; }"
            })
    void aPinThatCannotHoldIsAnError(String message, String pins) {
        Workspace.assertError(message, source(pins));
    }

    @Test
    void aPinOnAnUnknownNameIsAWarning() {
        Gestures text = new Gestures(source("place gone at 0;"));
        assertTrue(text.mapped().diagnostics().get(0).message().contains("no instruction `gone`"));
        assertEquals(8, text.positions().size());
    }

    @Test
    void nodesHaveTheColoursOfTheirPartsWhichAreTargets() {
        Gestures text = new Gestures(source(""));
        Sheet sheet = Illustrated.sheetsOf(text.mapped().result().orElseThrow()).get(1);
        Set<List<Object>> colours = new HashSet<>();
        for (Figure figure : sheet.pictures().get(0).scene().figures()) {
            if (figure.subject().orElse(null) instanceof Subject.Operation operation) {
                colours.add(List.of(
                        text.position(operation.name()),
                        ((Shape.Box) figure.shapes().get(0)).fill()));
            }
        }
        assertEquals(2, colours.size());
        assertEquals(2, colours.stream().map(pair -> pair.get(1)).distinct().count());
        assertEquals(
                List.of(
                        new Subject.Site(Position.at(0)),
                        new Subject.Site(Position.at(1)),
                        new Subject.Site(Position.at(2))),
                sheet.pictures().get(1).scene().figures().stream()
                        .flatMap(figure -> figure.subject().stream())
                        .filter(Subject.Site.class::isInstance)
                        .toList());
    }
}
