package dev.weft.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A shared operation takes the name of its first statement, even if that statement's value is never used. */
class UnusedPinTest {
    @Test
    void aListedNameCanBePinned() {
        Outcome outcome = Workspace.run("""
                kernel k(in x: i32[4], out y: i32[4]) {
                  for i in 0..<4 { var unused = x[i] * 3; y[i] = x[i] * 3; }
                }
                design Main { run k on Mesh; data x = 1..4; mapping { place unused.mul1 at 1, 1; } }
                """);
        assertEquals(List.of(), outcome.diagnostics());
        assertEquals("3 6 9 12", Workspace.output(outcome.results().get(0), "y"));
    }
}
