package dev.weft.family.pipeline;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operators that code is built of. The counts are worked out from the code in each row. */
class OperatorCountTest {
    private static DesignResult built(String members, String code, String technology) {
        return verified("""
                const squares: u16[64] = [for i in 0..<64: i * i];
                function larger(p: u8, q: u8): u8 { if p > q { return p; } return q; }
                """ + bare("""
                stage s {
                  var a: u8; var b: u8 = 1; var v: u8[8]; var n: u2; var y: i32; var small: u4;
                  firings = 1; %s fire { %s }
                }
                """.formatted(members, code) + technology, "compiled = false;"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            y = a * b + a;                                          # 1 # 1 # 0
            y = a * b + b * a;                                      # 1 # 1 # 0
            var unused = a * b; y = a;                              # 0 # 0 # 0
            y = a * b; y = a;                                       # 0 # 0 # 0
            y = a * 8;                                              # 0 # 0 # 0
            y = a * 7;                                              # 0 # 1 # 0
            y = a * 77;                                             # 0 # 3 # 0
            y = a * (b > 3);                                        # 0 # 0 # 1
            y = (a << 8) + b;                                       # 0 # 0 # 0
            y = 0; for i in 0..<8 { y += v[i] * b; }                # 8 # 7 # 0
            y = 0; for i in 0..<8 { if i % 2 == 0 { y += v[i] * b; } } # 4 # 3 # 0
            y = 0; for i in 0..<4 { for j in 0..<i { y += v[i] * v[j]; } } # 6 # 5 # 0
            y = 0; for i in 0..<n { y += v[i] * b; }                # 3 # 2 # 3
            var i = 0; y = 0; while i < 3 { y += v[i] * b; i += 1; } # 3 # 2 # 0
            if a > b { y = a * v[0]; } else { y = a * v[1]; }       # 2 # 0 # 1
            if a > 300 { y = a * b; }                               # 0 # 0 # 0
            if a > b { return; } var p = a * b; y = p;              # 1 # 0 # 1
            y = larger(larger(a, b), v[0]);                         # 0 # 0 # 2
            y = min(a, 255) + min(b, 11);                           # 0 # 1 # 1
            mark(a * b);                                            # 0 # 0 # 0
            if a > b { finish(); }                                  # 0 # 0 # 1
            y = i32(f32(a) * f32(b)) == 0;                          # 1 # 5 # 1
            """)
    void codeIsUnrolledFoldedAndShared(String code, long multipliers, long adders, long comparators) {
        DesignResult result = built("", code, "");

        assertEquals(multipliers, metric(result, "multipliers"), "multipliers");
        assertEquals(adders, metric(result, "adders"), "adders");
        assertEquals(comparators, metric(result, "comparators"), "comparators");
    }

    /** With a gate for each cell, the gates are the bits of the operators. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            y = a + b;                         # 8
            y = a + b + v[0];                  # 17
            small = u4(a + b);                 # 4
            small = u4(a + b >> 2);            # 6
            y = a * b;                         # 64
            y = a * small;                     # 32
            y = (a << 4) * b;                  # 64
            y = a / b;                         # 64
            y = a / 4 + a % 4;                 # 6
            y = a >> n;                        # 16
            y = v[n];                          # 24
            y = v[a & 7];                      # 56
            v[n] = a;                          # 4
            y = max(a, b);                     # 16
            y = larger(a, b);                  # 16
            if a > b { a = b; }                # 8
            y = squares[small];                # 192
            """)
    void anOperatorHasTheBitsThatItsValuesNeed(String code, long bits) {
        DesignResult result = built("", code, """
                technology t {
                  target = asic;
                  cells = [adder = 1, comparator = 1, multiplier = 1, divider = 1, multiplexer = 1, logic = 1,
                    table = 1, register = 0];
                }
                """);

        assertEquals(bits, metric(result, "gates"));
    }

    @Test
    void lanesAreCopiesUnlessTheirNumberDecides() {
        assertEquals(1000, metric(built("lanes = 1000;", "y = a * b;", ""), "multipliers"));
        assertEquals(5, metric(built("lanes = 16;", "if lane() > 10 { y = a * b; }", ""), "multipliers"));
        assertEquals(4095, metric(built("lanes = 4096;", "if lane() > 0 { y = a * b; }", ""), "multipliers"));
    }

    @Test
    void anIntervalSharesOperators() {
        assertEquals(3, metric(built("interval = 3;", "for i in 0..<8 { y += v[i] * b; }", ""), "multipliers"));
    }

    @Test
    void aLoopWithoutABoundIsBuiltOnceAndTheResultSaysSo() {
        DesignResult result = built("", "var rest = a * 1; while rest > 0 { y += rest * b; rest >>= 1; }", "");

        assertEquals(1, metric(result, "multipliers"));
        assertTrue(result.notes().toString().contains("built once in `s`"), result.notes()::toString);
    }

    @Test
    void aHugeLoopIsBuiltOnce() {
        assertEquals(1, metric(built("", "if a > 0 { for i in 0..<1000000000 { y += i * b; } }", ""), "multipliers"));
    }
}
