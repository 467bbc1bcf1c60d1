package dev.weft.engine;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.api.Test;

class RequireTest {
    private static final String KERNEL = "kernel k(n = 4, out y: i32[n]) { for i in 0..<n { y[i] = i; } }\n";

    @Test
    void oneThatHoldsChangesNothing() {
        DesignResult result = verified(KERNEL + "design Main(f = 2 MHz) { require f > 1 MHz; run k on Mesh; }");
        assertEquals("0 1 2 3", Workspace.output(result, "y"));
    }

    @Test
    void aDesignsSpeaksBeforeWhatTheValueLeadsTo() {
        assertError("too short (`n` is -1, `least` is 2)", KERNEL + """
                design Main(n = -1) {
                  const least = 2;
                  for i in 0..<4 / (n + 1) { }
                  run k(n) on Mesh;
                  ^require n >= least "too short";
                }
                """);
        assertError(
                "`lanes > 0` is required, but `lanes` is 0",
                KERNEL + "design Main(lanes = 0, n = 8 / lanes) { run k(n) on Mesh; ^require lanes > 0; }");
    }

    @Test
    void architecturesAndPartsHaveThemToo() {
        assertError("odd (`size` is 3)", KERNEL + """
                architecture Even(size = 2) extends Mesh(size, size) { ^require size % 2 == 0 "odd"; }
                design Main { run k(-1) on Even(3); }
                """);
        assertError("`i` is 2", """
                architecture A extends Mesh { for i in 0..2 { pe P[i] { ^require i < 2; } } }
                """);
    }

    @Test
    void aStudysTakesNoMessage() {
        assertError("takes no message", KERNEL + """
                design Main(n = 4) { run k(n) on Mesh; }
                study S of Main { vary n in 1..2; ^require n > 1 "why"; minimize cycles; }
                """);
    }
}
