package dev.weft.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import org.junit.jupiter.api.Test;

/** Fixed-point arithmetic that passes 64 bits on the way is exact or refused. */
class WideFixedPointTest {
    private static String design(String type, String statement) {
        return "kernel k(in x: " + type + ", out y: " + type + ") { " + statement
                + " } design Main { run k on Mesh; data x = -30; }";
    }

    private static void assertRefused(String type, String statement) {
        String message = Workspace.error(design(type, statement)).message();
        assertTrue(message.contains("more than 64 bits"), message);
    }

    private static void assertGives(double expected, String type, String statement) {
        assertEquals(expected, Double.parseDouble(Workspace.output(Workspace.verified(design(type, statement)), "y")));
    }

    @Test
    void lostBitsAreNeverUsed() {
        assertRefused("fixed(48, 24)", "y = x * x;");
        assertRefused("fixed(48, 24)", "y += x * x + 1;");
        assertRefused("fixed(64, 32)", "y = x / x;");
        assertRefused("fixed(40, 20)", "y = x * x / 1000;");
        assertRefused("fixed(32, 16)", "y = saturate(x * x * x);");
        assertRefused("fixed(32, 16)", "y = x * x * x * 0.1;");
        assertRefused("fixed(32, 16)", "if x * x * x > 0 { y = 1; }");
        assertRefused("fixed(32, 16)", "var cube = x * x * x;");
        assertRefused("fixed(64, 16)", "y += fixed(40, 32)(x);");
        assertRefused("fixed(64, 16)", "y = min(x, fixed(40, 32)(x));");
    }

    @Test
    void theLowBitsServeWhereTheySuffice() {
        assertGives(-27000, "fixed(32, 16)", "y = x * x * x;");
        assertGives(-27030, "fixed(32, 16)", "y += x * x * x + x;");
        assertGives(1800, "fixed(32, 16)", "y = round(x * (x + x));");
        assertGives(900, "fixed(40, 20)", "y = x * x;");
        assertGives(-60, "fixed(64, 32)", "y = 2 * x;");
        assertGives(-10, "fixed(64, 32)", "y = x / 3;");
    }
}
