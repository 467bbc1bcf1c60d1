package dev.weft.family.dataflow.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReconfigurationTest {
    /** Row 0 negates x, which comes in cycles 1, 5, 9 and 13. Row 1 does so too, at the full rate. */
    private static String rows(String hardware, String reference, String later) {
        return Meshes.design(
                "operator neg { delay = 2; } operator not; links mesh; " + hardware,
                "kernel k(in x: i32[4], out u: i32[4], out v: i32[16]) { for i in 0..3 { u[i] = " + reference
                        + "; } for i in 0..15 { v[i] = -x[i % 4]; } }",
                """
                data x = [10, 20, 30, 40];
                configuration First {
                  for row in 0..1 {
                    cell F[row] { site = [row, 0]; function = neg; inputs = [west]; outputs = [east]; }
                    for col in 1..2 {
                      cell R[row][col] { site = [row, col]; inputs = [west]; outputs = [east]; output_table = [0]; }
                    }
                  }
                  feed X { site = [0, 0]; port = west; values = x; interval = 4; }
                  feed Y { site = [1, 0]; port = west; values = [x, x, x, x]; }
                  collect U { site = [0, 2]; port = east; values = u; }
                  collect V { site = [1, 2]; port = east; values = v; }
                }
                """ + later);
    }

    private static String invertAt(int cycle) {
        return "configuration Second { cycle = " + cycle
                + "; cell F { site = [0, 0]; function = not; inputs = [west]; outputs = [east]; } }";
    }

    @Test
    void oneRegionChangesAndAnotherDoesNotNotice() {
        DesignResult plain = Workspace.verified(rows("", "-x[i]", ""));
        DesignResult changed = Workspace.verified(rows("", "i < 2 ? -x[i] : ~x[i]", invertAt(8)));
        assertEquals("-10 -20 -31 -41", Workspace.output(changed, "u"));
        assertEquals(List.of(4L, 8L, 11L, 15L), Meshes.cycles(changed, "U"));
        assertEquals(0, Workspace.metric(changed, "dropped_words"));
        assertEquals(Workspace.output(plain, "v"), Workspace.output(changed, "v"));
        assertEquals(LongStream.rangeClosed(4, 19).boxed().toList(), Meshes.cycles(plain, "V"));
        assertEquals(Meshes.cycles(plain, "V"), Meshes.cycles(changed, "V"));
        assertEquals(Meshes.states(plain, 3), Meshes.states(changed, 3));
    }

    @Test
    void aWordInFlightIsDroppedWithAWarning() {
        Outcome outcome = Workspace.run(rows("", "i == 0 ? -x[0] : i < 3 ? ~x[(i + 1) % 4] : 0", invertAt(6)));
        assertEquals(
                List.of("`Second` drops 1 word", "`U` has got 3 of its 4 words"),
                outcome.diagnostics().stream().map(Diagnostic::message).toList());
        assertTrue(outcome.results().get(0).verified());
    }

    @Test
    void aFeedWaitsWhileItsReaderIsReconfigured() {
        DesignResult result =
                Workspace.verified(rows("reconfiguration_delay = 5;", "i < 2 ? -x[i] : ~x[i]", invertAt(8)));
        assertEquals(List.of(4L, 8L, 16L, 20L), Meshes.cycles(result, "U"));
        assertTrue(Meshes.states(result, 0).startsWith("5 "));
    }

    /** The region only routes, so it has drained when all that passes through it has. */
    @ParameterizedTest
    @CsvSource({"1,16", "0,14"})
    void aRegionDrainsWhenNothingMoreCanComeAndTheQueueKeepsItsOrder(int latency, long drained) {
        DesignResult result = Workspace.verified(rows("link_latency = " + latency + ";", "x[i]", """
                configuration Again {
                  cell R { site = [0, 2]; function = neg; inputs = [north]; outputs = [east]; }
                  feed U { site = [0, 2]; port = north; values = u; }
                  collect W { site = [0, 2]; port = east; values = u; }
                }
                configuration Early { cycle = 1; cell Off { site = [0, 1]; } }"""));
        assertEquals(
                List.of(0L, drained, drained),
                Meshes.json(result).getAsJsonArray("configurations").asList().stream()
                        .map(entry -> entry.getAsJsonObject().get("cycle").getAsLong())
                        .toList());
    }

    @Test
    void theQueueGoesOnAfterAWordThatTookNoTime() {
        String pass = " { cell R { site = [0, 0]; inputs = [west]; outputs = [north]; output_table = [0]; }"
                + " feed X { site = [0, 0]; port = west; values = x; }"
                + " collect Y { site = [0, 0]; port = north; values = ";
        Workspace.verified(Meshes.design(
                "operator add; link_latency = 0;",
                "kernel k(in x: i32, out y: i32, out z: i32) { y = x; z = x; }",
                "configuration One" + pass + "y; } } configuration Two" + pass + "z; } }"));
    }
}
