package dev.weft.engine;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Verification;
import org.junit.jupiter.api.Test;

class SamplingTest {
    private static String design(String element, String reference) {
        return """
                kernel outer(in a: i8[8], out y: i32[8][6]) {
                  for r in 0..<8 { for c in 0..<6 { y[r][c] = a[r] * c; } }
                }
                kernel one(in a: i8[8], in row: i32, in col: i32, out y: i32) { %s }
                design Main { run outer on Mesh; data a = [1, 2, 3, 4, 5, 6, 7, 8]; %s }
                """.formatted(element, reference);
    }

    @Test
    void theResultSaysHowMuchWasCompared() {
        String sum = "for k in 0..<col { y += a[row]; }";
        DesignResult result = verified(design(sum, "reference one sample 10;"));
        assertEquals(Verification.SAMPLED, result.verdict().orElseThrow().kind());
        assertTrue(result.notes().toString().contains("10 of 48 places"));
        assertEquals(
                Verification.FULL,
                verified(design(sum, "reference one sample 99;"))
                        .verdict()
                        .orElseThrow()
                        .kind());
    }

    @Test
    void aSampleOfAllButOneFindsOneOfTwoWrongElements() {
        String message = Workspace.error(
                        design("y = a[row] * col + (row == 7 && col > 3 ? 1 : 0);", "reference one sample 47;"))
                .message();
        assertTrue(message.matches(".*`y\\[7]\\[[45]]` is (32|40), but the reference gives (33|41)"), message);
    }

    @Test
    void faultsAreLocated() {
        assertError("must be from 1", design("", "reference one sample ^0;"));
        assertError("add `out y: i32`", design("", "^reference outer sample 5;"));
        assertError(
                "needs 2 subscripts",
                design("", "^reference flat sample 5;") + "kernel flat(in i: i32, out y: i32) { }");
    }
}
