package dev.weft.dsl.ide.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.placement.Advice;
import dev.weft.engine.placement.Position;
import dev.weft.model.source.Cancellation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappingServiceTest {
    /** Its operations are y.load1, y.mul1, y.add1 and y.store1. */
    private static final String KERNEL =
            "kernel k(in x: i32[8], out y: i32[8]) { for i in 0..<8 { y[i] = x[i] * 3 + 1; } }\n";

    private static final Gesture MOVE = new Gesture.Move("y.mul1", Position.at(1, 2));

    private static String design(String members) {
        return KERNEL + "design D(size = 4) { run k on CrossbarMesh; " + members + " }\n";
    }

    private static void assertEdit(String before, Gesture gesture, String after) {
        assertEquals(KERNEL + after, new Gestures(KERNEL + before).make(gesture).text());
        String windows = (KERNEL + before).replace("\n", "\r\n");
        assertEquals(
                (KERNEL + after).replace("\n", "\r\n"),
                new Gestures(windows).make(gesture).text());
    }

    @Test
    void theFirstPinOpensABlockAndTheLastClosesIt() {
        String plain = """
                design D {
                \trun k on Mesh; // here
                \t// about the expectation
                \texpect ii < 9;
                }
                """;
        String pinned = """
                design D {
                \trun k on Mesh; // here
                \tmapping {
                \t\tplace y.mul1 at 1, 2;
                \t}
                \t// about the expectation
                \texpect ii < 9;
                }
                """;

        assertEdit(plain, MOVE, pinned);
        assertEdit(pinned, new Gesture.Unpin("y.mul1"), plain);
    }

    @Test
    void aNewPinGoesLastAndIsIndentedLikeItsNeighbour() {
        String block = """
                design D {
                  run k on Mesh;
                  mapping {
                       place y.add1 at 1, 1;   // mine
                       // the end%s
                  }
                }
                """;

        assertEdit(block.formatted(""), MOVE, block.formatted("\n       place y.mul1 at 1, 2;"));
        assertEdit(block.formatted("\n       place y.mul1 at 1, 2;"), new Gesture.Unpin("y.mul1"), block.formatted(""));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            expect ii < 9;                                    | mapping { place y.mul1 at 1, 2; } expect ii < 9;
            mapping {}                                        | mapping { place y.mul1 at 1, 2; }
            mapping { place y.add1 at 1, 1; }                 | mapping { place y.add1 at 1, 1; place y.mul1 at 1, 2; }
            mapping { place  y.mul1  at 0 ,0 ; }              | mapping { place  y.mul1  at 1 ,2 ; }
            mapping { place y.mul1 at size - 3, (size) - 1; } | mapping { place y.mul1 at size - 3, 2; }
            mapping { place y.mul1 at (0), ((1 + 2)); }       | mapping { place y.mul1 at 1, 2; }
            mapping { place y.mul1 at 1, 1 /* a */ + 0; }     | mapping { place y.mul1 at 1, 2 /* a */; }
            mapping { place y.mul1 at 1, 1 time 2 * 2; }      | mapping { place y.mul1 at 1, 2 time 2 * 2; }
            mapping { if size > 3 { place y.mul1 at 3, 3; } } | mapping { if size > 3 { place y.mul1 at 1, 2; } }
            if size > 3 { mapping { place y.add1 at 1, 1; } } | \
            if size > 3 { mapping { place y.add1 at 1, 1; } } mapping { place y.mul1 at 1, 2; }
            """)
    void aMoveChangesOnlyWhatItMust(String before, String after) {
        Gestures gestures = new Gestures(design(before)).make(MOVE);

        assertEquals(design(after), gestures.text());
        assertEquals(List.of(1, 2), gestures.position("y.mul1").site());
    }

    @Test
    void aTimeIsAddedChangedAndRemoved() {
        Gestures gestures = new Gestures(design("mapping { place y.mul1 at 1, 1 /* c */; }"));
        Position site = Position.at(1, 1);

        assertEquals(
                design("mapping { place y.mul1 at 1, 1 time 5 /* c */; }"),
                gestures.make(new Gesture.Place("y.mul1", site.withTime(5))).text());
        assertEquals(site.withTime(5), gestures.position("y.mul1"));
        assertEquals(
                design("mapping { place y.mul1 at 1, 1 time 6 /* c */; }"),
                gestures.make(new Gesture.Place("y.mul1", site.withTime(6))).text());
        assertEquals(
                design("mapping { place y.mul1 at 1, 1 /* c */; }"),
                gestures.make(new Gesture.Place("y.mul1", site)).text());
    }

    @Test
    void aMoveGivesUpATimeThatTheValueCannotMeet() {
        String load = "mapping { place y.load1 at 0, 0 time 0; place y.mul1 at ";

        Gestures gestures =
                new Gestures(design(load + "0, 1 time 1; }")).make(new Gesture.Move("y.mul1", Position.at(3, 3)));

        assertEquals(design(load + "3, 3; }"), gestures.text());
    }

    @Test
    void aSwapExchangesTwoSites() {
        Gestures gestures = new Gestures(design("mapping { place y.mul1 at 1, 1; place y.add1 at 2, 1; }"));

        gestures.make(new Gesture.Swap("y.mul1", "y.add1"));

        assertEquals(design("mapping { place y.mul1 at 2, 1; place y.add1 at 1, 1; }"), gestures.text());
    }

    @Test
    void pinningAndFreezingMoveNothing() {
        Gestures gestures = new Gestures(design("")).make(MOVE);
        Map<String, Position> before = gestures.positions();

        assertEquals(before, gestures.make(new Gesture.Pin("y.add1")).positions());
        assertTrue(gestures.text()
                .contains("place y.add1 at " + before.get("y.add1").withoutTime() + ";"));
        assertEquals(before, gestures.make(new Gesture.FreezeAll()).positions());
        before.forEach((name, position) ->
                assertTrue(gestures.text().contains("place " + name + " at " + position + ";"), gestures::text));
        assertEquals(List.of(), ((Change.Accepted) gestures.attempt(new Gesture.FreezeAll())).edits());
        assertEquals(design(""), gestures.make(new Gesture.UnpinAll()).text());
    }

    @Test
    void unpinningKeepsTheCommentsOfAPin() {
        assertEdit("""
                design D {
                  run k on Mesh;
                  mapping {
                    // above
                    place y.mul1 /* within */ at // broken
                      1, 1; // after
                  }
                }
                """, new Gesture.UnpinAll(), """
                design D {
                  run k on Mesh;
                  mapping {
                    // above
                    /* within */ // broken
                     // after
                  }
                }
                """);
    }

    @Test
    void aPinInALoopIsLeftToTheText() {
        String text = """
                kernel k(in x: i32[9], out y: i32[8][2]) {
                  for i in 0..<8 { unroll for j in 0..<2 { y[i][j] = x[i + j] * 3; } }
                }
                design D { run k on CrossbarMesh;%s }
                """;
        Gestures gestures = new Gestures(text.formatted(" mapping { for j in 0..<2 { place y.mul1[j] at j, 1; } }"));
        Gesture move = new Gesture.Move("y.mul1[0]", Position.at(2, 2));
        String reason = "`y.mul1[0]` is pinned in a `for`, on line 4; change that in the text";

        assertEquals(reason, gestures.refusal(move));
        assertEquals(new Advice(Advice.Kind.ILLEGAL, reason), gestures.service().advise(gestures.mapped(), move));
        assertEquals(reason, gestures.refusal(new Gesture.Unpin("y.mul1[0]")));
        assertEquals(text.formatted(""), gestures.make(new Gesture.UnpinAll()).text());
    }

    @Test
    void aLoadMayGoOnlyToTheColumnThatReachesMemory() {
        Gestures gestures = new Gestures(design(""));

        Map<Position, Advice> targets = gestures.service().targets(gestures.mapped(), "y.load1");

        assertEquals(16, targets.size());
        targets.forEach((site, advice) -> assertEquals(site.site().get(1) == 0, advice.isLegal(), site::toString));
        assertEquals(
                "`y.load1` is a `load`, which the `Compute` at (0, 1) cannot do",
                gestures.refusal(new Gesture.Move("y.load1", Position.at(0, 1))));
    }

    @Test
    void refusesWhatDoesNotExist() {
        Gestures gestures = new Gestures(design(""));

        assertEquals("there is no operation `nothing`", gestures.refusal(new Gesture.Pin("nothing")));
        for (Position nowhere : List.of(
                Position.at(4, 0),
                Position.at(-1, 0),
                Position.at(1),
                Position.at(1, 1).withTime(-1))) {
            assertFalse(gestures.refusal(new Gesture.Place("y.mul1", nowhere)).isEmpty());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mapping {", "mapping { place y.load1 at 1, 1; }", "} kernel bad(out y: i8) { y = z;"})
    void aTextWithAnErrorIsNotEdited(String fault) {
        Gestures gestures = new Gestures(design(fault));

        assertEquals(Optional.empty(), gestures.mapped().result());
        assertTrue(gestures.refusal(MOVE).startsWith("the text has an error: "));
    }

    @Test
    void editsTheChosenDesignOnly() {
        String text = KERNEL + "design A { run k on Mesh; }\ndesign B { run k on Mesh;%s }\n";

        Gestures gestures = new Gestures(Gestures.FILE, text.formatted(""), Optional.of("B")).make(MOVE);

        assertEquals(List.of("A", "B"), gestures.mapped().designs());
        assertEquals(text.formatted(" mapping { place y.mul1 at 1, 2; }"), gestures.text());
    }

    @Test
    void aFailedExpectationTakesNoResultAway() {
        Gestures gestures = new Gestures(design("expect cycles == 0;")).make(MOVE);

        MappedText simulated = gestures.service().simulate(gestures.mapped(), Cancellation.NEVER);

        assertTrue(simulated.result().orElseThrow().verified());
        assertTrue(simulated.firstError().orElseThrow().message().startsWith("expected `cycles == 0`"));
        assertEquals(gestures.mapped().operations(), simulated.operations());
    }

    @Test
    void aCaretStandsForOperations() {
        MappedText mapped = new Gestures(design("mapping { place y.add1 at 1, 1; }")).mapped();

        assertEquals(List.of("y.mul1"), mapped.operationsAt(mapped.text().indexOf('*')));
        assertEquals(List.of("y.add1"), mapped.operationsAt(mapped.text().indexOf("at 1")));
        assertEquals(4, mapped.operationsAt(0).size());
        assertEquals(List.of(), mapped.operationsAt(mapped.text().length()));
    }

    @Test
    void anyNameOfAGraphCanBePinned(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("g.dot"), """
                digraph { node [opcode=add]; "<b>&\\""; 17; "if"; "a.in"; "a[01]"; "a\\\\b"; at; time; "é"; "a b"; }
                """);
        Gestures gestures = new Gestures(
                folder.resolve("main.weft"), "kernel g from \"g.dot\";\ndesign D { run g on Mesh; }", Optional.empty());

        MappedText frozen = gestures.make(new Gesture.FreezeAll()).mapped();

        assertEquals(List.of(), frozen.diagnostics());
        assertEquals(
                10,
                frozen.operations().stream()
                        .filter(operation -> operation.pin().isPresent())
                        .count());
        assertTrue(frozen.text().contains("place \"<b>&\\\"\" at "), frozen::text);
    }
}
