package dev.weft.family.array;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayFamilyTest {
    private static final String SCALE = """
            kernel k(n = 10, in x: i32[n], out y: i32[n]) { for i in 0..<n { y[i] = x[i] * 3; } }
            """;

    private static String design(String architecture, String members) {
        return SCALE + "architecture A is array { " + architecture + " }\ndesign Main { run k on A; " + members + " }";
    }

    private static String pinned(String pins) {
        return SCALE + "design Main { run k on Mesh; mapping {\n" + pins + "\n} }";
    }

    @Test
    void whereOnlySpillsJoinThePesTheDefaultMapperNamesOneThatSpills() {
        String design = """
                kernel add(in a: i32[4], in b: i32[4], out y: i32[4]) { for i in 0..<4 { y[i] = a[i] + b[i]; } }
                design Main { run add on Vliw; %s }
                """;
        String message = Workspace.error(design.formatted("")).message();
        assertTrue(message.contains("it never spills"), message);
        Workspace.verified(design.formatted(message.replaceAll(".*as in `(.*?)`.*", "$1")));
    }

    @Test
    void cyclesAreThoseOfThePipeline() {
        DesignResult result = Workspace.verified(design(
                "pe P { ops = [mul, load, store]; } grid 1, 3 of P; links mesh;"
                        + " latencies = [load = 2, mul = 3]; clock = 0.2 GHz;",
                "mapping { place y.load1 at 0, 0 time 0; place y.mul1 at 0, 1 time 2;"
                        + " place y.store1 at 0, 2 time 5; } expect time_us == 85 ns;"));

        // The tenth iteration starts in cycle 9 and takes 2 + 3 + 1 cycles.
        assertEquals(1, metric(result, "ii"));
        assertEquals(15, metric(result, "cycles"));
        assertEquals(15 + 1 + 1, metric(result, "total_cycles"));
    }

    @Test
    void cyclesAddUpOverLoopEntries() {
        DesignResult result = Workspace.verified("""
                kernel k(out y: i32[4][4]) { for r in 0..<4 { for c in 0..<r { y[r][c] = 1; } } }
                design Main { run k on Mesh(1, 1); }""");

        assertEquals(0 + 1 + 2 + 3, metric(result, "cycles"));
    }

    @ParameterizedTest
    @CsvSource({"2,2", "1,6"})
    void loopsThatDoNotFitTogetherAreReloaded(int contexts, int configCycles) {
        DesignResult result = Workspace.verified("""
                kernel k(out y: i32[4]) { for r in 0..<3 { for i in 0..1 { y[i] = r; } for i in 2..3 { y[i] = r; } } }
                design Main { run k on Mesh(contexts = %d); }""".formatted(contexts));

        assertEquals(configCycles, metric(result, "config_cycles"));
    }

    @Test
    void aKernelWithoutALoopHasNoIi() {
        DesignResult result = Workspace.verified(
                "kernel k(in a: i32, out b: i32) { b = a + 1; } design Main { run k on Mesh; data a = 1; }");

        assertEquals("2", Workspace.output(result, "b"));
        assertFalse(result.metrics().containsKey("ii"));
        assertEquals(0, metric(result, "cycles"));
    }

    @Test
    void theBoundSpellsOutTheRecurrence() {
        DesignResult result = Workspace.verified("""
                kernel k(in x: i32[9], out acc: i32) { for i in 0..8 { acc = acc * 3 + x[i]; } }
                architecture Slow extends CrossbarMesh { latencies = [mul = 3]; }
                design Main { run k on Slow; }""");

        assertEquals(4, metric(result, "ii"));
        assertTrue(Workspace.loops(result)
                .get(0)
                .search()
                .bound()
                .matches("II cannot go below 4: acc\\.\\w+ → acc\\.\\w+ → acc\\.\\w+ takes 4 cycles"));
    }

    /** The counts for 4x4 follow from counting pairs of sites. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "mesh;48",
                "torus;64",
                "diagonal;84",
                "one_hop;80",
                "two_hop;96",
                "torus, diagonal;100",
                "0, 0 -> 3, 3;1",
                "0, 0 <-> 3, 3;2"
            })
    void linksAreCounted(String links, int count) {
        DesignResult result = Workspace.verified(
                design("pe P { ops = [any, load, store]; } grid 4, 4 of P; links " + links + ";", ""));

        assertEquals(count, Workspace.loops(result).get(0).fabric().links().size());
    }

    @Test
    void anOperationThatNoPeHasIsNamed() {
        assertError("no PE can do `div` (line 2); add it", """
                kernel k(inout y: i32[4]) {
                  for i in 0..3 { y[i] ^/= 3; } }
                architecture A is array { pe P { ops = [add, load, store]; } grid 2, 2 of P; }
                design Main { run k on A; }""");
    }

    @Test
    void pinsThatCannotHoldAreLocated() {
        assertError("no PE at 4, 0", pinned("^place y.mul1 at 4, 0;"));
        assertError("cannot do", pinned("^place y.load1 at 1, 1;"));
        assertError("already pinned", pinned("place y.mul1 at 1, 1; ^place y.mul1 at 1, 2;"));
        assertError("y.mul1", pinned("^place y.mul1 at 1, 1 time 0;"));
        assertError("y.store1", pinned("place y.load1 at 0, 0 time 3; ^place y.store1 at 1, 0 time 3;"));
        assertError(
                "ambiguous",
                "kernel k(out y: i32[4]) { for i in 0..1 { y[i] = 1; y[i + 2] = 2; } }\n"
                        + "design Main { run k on Mesh; mapping { ^place y.store1 at 0, 0; } }");
    }

    @Test
    void aPinOnAVanishedNameIsReportedAndNotRebound() {
        Outcome outcome = Workspace.run(pinned("place y.mul2 at 3, 3 time 9;"));

        assertEquals(Diagnostic.Severity.WARNING, outcome.diagnostics().get(0).severity());
        assertEquals(3, outcome.diagnostics().get(0).location().line());
        assertEquals(
                List.of(),
                Workspace.loops(outcome.results().get(0)).get(0).problem().pins());
    }

    @Test
    void faultsOfAnArchitectureAreLocated() {
        assertError("from 1 to 4096", design("pe P; grid ^1000000, 1000000 of P;", ""));
        assertError("at most 65536 sites", design("pe P; ^grid 1000, 1000 of P;", ""));
        assertError("from 1 to 4096", SCALE + "design Main { run k on ^Mesh(rows = 100000); }");
        assertError("did you mean `registers`", design("pe P { ^register = 2; } grid 1, 1 of P;", ""));
        assertError("did you mean `integer`", design("pe P { ops = [^intger]; } grid 1, 1 of P;", ""));
        assertError(
                "expected an integer, but found a size", design("pe P { registers = ^4 KiB; } grid 1, 1 of P;", ""));
        assertError("expected a frequency", design("pe P; grid 1, 1 of P; clock = ^2 ns;", ""));
        assertError("unknown part `Q`", design("pe P; grid 1, 1 of ^Q;", ""));
        assertError("a column must be from 0 to 1", design("pe P; grid 2, 2 of P; at *, ^2 use P;", ""));
        assertError("extends itself", design("pe P extends ^P; grid 1, 1 of P;", ""));
        assertError("no kind of part `router`", design("^router R;", ""));
    }
}
