package dev.weft.kernel;

import static dev.weft.Workspace.assertError;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlFlowTest {
    private static final String DESIGN =
            "\ndesign Main { run k on Mesh(registers = 8); data x = [3, -1, 4, 0, 5, -9]; }";

    private static String kernel(String body) {
        return "kernel k(in x: i32[6], out y: i32[6], out s: i32) {\n" + body + "\n}" + DESIGN;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            for i in 0..2 { y[i] = i; } for i in 3..<3 { s = 1; } for i in 5..4 { s = 2; }    | 0 1 2 0 0 0     | 0
            for i in 5..0 step -2 { y[i] = s; s += 1; }                                       | 0 2 0 1 0 0     | 3
            var a = 0; var b = 1; for i in 0..<6 { y[i] = a; var c = a + b; a = b; b = c; } s = a; | 0 1 1 2 3 5 | 8
            var a = 1; var b = 2; for i in 0..<5 { y[i] = a; var t = a; a = b; b = t; } s = a; | 1 2 1 2 1 0    | 2
            var first = 7; for i in 0..<6 { y[i] = first; first = 2; }                        | 7 2 2 2 2 2     | 0
            var a = 8; var b = 9; for i in 0..<1 { s = b; b = a; a = x[i]; } y[0] = b;        | 8 0 0 0 0 0     | 9
            for i in 0..<6 { if x[i] > 0 { y[s] = x[i]; s += 1; } }                           | 3 4 5 0 0 0     | 3
            for i in 0..<6 { if x[i] != 0 { y[i] = 12 / x[i]; } }                             | 4 -12 3 0 2 -1  | 0
            for i in 0..<6 { if i < 5 && x[i + 1] < 0 { y[i + 1] = 1; } }                     | 0 1 0 0 0 1     | 0
            while x[s] != 0 { y[s] = 1; s += 1; }                                             | 1 1 1 0 0 0     | 3
            while x[s] == 0 { y[s] = 1; s += 1; }                                             | 0 0 0 0 0 0     | 0
            for i in 0..<6 { if x[i] == 0 { return; } y[i] = x[i]; s = i; } s = 99;           | 3 -1 4 0 0 0    | 2
            y[0] = 1; y[1] = 1; for i in 2..<6 { y[i] = 2 * y[i - 2]; }                       | 1 1 2 2 4 4     | 0
            for i in 0..<6 { y[abs(x[i]) % 3] += 1; }                                         | 3 2 1 0 0 0     | 0
            for i in 0..<6 { var t: i32[3] = [10, 20, 30]; t[i % 3] = i; y[i] = t[0] + t[2]; } | 30 40 12 33 40 15 | 0
            unroll for a in 0..1 { for i in 0..2 { unroll for b in 0..a { y[3*a + i] += b + 1; } } } | 1 1 1 3 3 3 | 0
            """)
    void runs(String body, String y, String s) {
        DesignResult result = Workspace.verified(kernel(body));

        assertEquals(y, Workspace.output(result, "y"));
        assertEquals(s, Workspace.output(result, "s"));
    }

    @Test
    void functionsReturnEarlyLoopAndChangeTheirArguments() {
        DesignResult result = Workspace.verified("""
                function sign(v: i32): i32 { if v < 0 { return -1; } if v == 0 { return 0; } return 1; }
                function count(inout n: i32, v: i32) { if v <= 0 { return; } n += 1; }
                function find(n, a: i32[n], wanted: i32): i32 {
                  for i in 0..<n { if a[i] == wanted { return i; } }
                  return -1;
                }
                """
                + kernel("for i in 0..<6 { y[i] = sign(x[i]); count(s, x[i]); }"
                        + " s = 100 * s + 10 * find(6, x, 5) + find(6, x, 8);"));

        assertEquals("1 -1 1 0 1 -1", Workspace.output(result, "y"));
        assertEquals("339", Workspace.output(result, "s"));
        assertEquals(3, Workspace.loops(result).size());
    }

    @Test
    void runTimeErrorsAreLocated() {
        assertError("division by zero", kernel("for i in 0..<6 { y[i] = 1 ^/ x[i]; }"));
        assertError("index 6 is out of range for `x`", kernel("for i in 0..<6 { y[i] = ^x[i + 1]; }"));
        assertError("index -1 is out of range for `y`", kernel("for i in 0..<6 { ^y[x[i]] = 1; }"));
        assertError("dimension 2", kernel("var m: i32[2][3]; s = ^m[0][4];"));
        assertError("has not ended", kernel("^while s == 0 { }"));
        assertError("loop iterations", kernel("^for i in 0..2000000000 { s += 1; }"));
    }

    @Test
    void typeErrorsAreLocated() {
        assertError("did you mean `total`", kernel("var total = 0; s = ^totl;"));
        assertError("`in` parameter", kernel("^x[0] = 1;"));
        assertError("loop variable", kernel("for i in 0..1 { ^i = 1; }"));
        assertError("takes 1 subscript, not 2", kernel("s = ^x[0][1];"));
        assertError("must be an integer", kernel("s = x[^1.5];"));
        assertError("needs an integer", kernel("s = 1.5 ^& 1;"));
        assertError("from 1 to 64 bits", kernel("var w: ^i65;"));
        assertError("unknown type `long`", kernel("var w: ^long;"));
        assertError("`int` takes a width", kernel("var w: ^int;"));
        assertError("a width", kernel("var w: uint(^65);"));
        assertError("`uint(N)(x)`", kernel("var w = ^uint(3);"));
        assertError("only at run time", kernel("var w: i32[^s];"));
        assertError("`unroll` needs bounds", kernel("^unroll for i in 0..<x[0] { s += 1; }"));
        assertError("calls itself", "function f(n: i32): i32 { return ^f(n); }" + kernel(""));
        assertError("can end without", "function ^f(n: i32): i32 { if n > 0 { return 1; } }" + kernel(""));
    }

    @Test
    void everyFaultyStatementIsReportedOnce() {
        Outcome outcome = Workspace.check(kernel("var a = nope;\ns = a;\ns = missing;"));

        assertEquals(
                List.of(2, 4),
                outcome.diagnostics().stream()
                        .map(error -> error.location().line())
                        .toList());
    }
}
