package dev.weft.family.network.cores;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.output;
import static dev.weft.Workspace.verified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.RandomDesigns;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoresTest {
    private static final String HARDWARE = """
            architecture A is network {
              tile Compute { core C; }
              tile Store { memory M { latency = 10; } }
              grid 2, 2 of Compute;
              at 1, 1 use Store;
              links mesh;
              classes = 4;
              directory D { bypass = true; merging = true; }
            }
            """;
    private static final String COPY = "for b in 0..<8 { var t: i32[1]; t[0] = x[b]; y[b] = t[0]; }";

    private static String source(String body, String members) {
        return HARDWARE + """
                kernel k(in x: i32[8], inout y: i32[8], out total: i32) { %s }
                design Main { run k on A; data x = [1, 2, 3, 4, 5, 6, 7, 8]; data y = fill(0); %s }
                """.formatted(body, members);
    }

    private static String changed(String old, String replacement) {
        return source(COPY, "").replace(old, replacement);
    }

    @Test
    void anyKernelRunsOnOneCore() {
        int ran = 0;
        for (int seed = 0; seed < Integer.getInteger("weft.cores.kernels", 20); seed++) {
            String source = new RandomDesigns(seed).design(() -> HARDWARE).replace("on A;", "on A; block_loops = 0;");
            Outcome outcome = Workspace.run(source);
            // Some random fixed-point arithmetic is too wide for the type checker.
            if (!outcome.diagnostics().toString().contains("more than 64 bits")) {
                assertTrue(!outcome.hasErrors() && outcome.results().get(0).verified(), source);
                ran++;
            }
        }
        assertTrue(ran >= 15);
    }

    @Test
    void anOperandKeepsItsValueWhenALaterCallChangesItsVariable() {
        String bump = "function bump(inout v: i32): i32 { v += 10; return 100; }";
        assertEquals("101", output(verified(bump + source("var v = 1; total = v + bump(v);", "")), "total"));
    }

    @Test
    void blocksAreDealtInTurnAcrossNestedLoops() {
        String body = "for i in 3..0 step -1 { for j in 0..<i { y[i * (i - 1) / 2 + j] = 10 * i + j; } }";
        DesignResult result = verified(source(body, "block_loops = 2; trace_packets = 99;"));
        assertEquals("10 20 21 30 31 32 0 0", output(result, "y"));
        assertEquals(6, metric(result, "blocks"));
        String trace = result.details().orElseThrow().summary().toString();
        int[] words = {11, 12, 13, 9, 10, 8};
        for (int block = 0; block < words.length; block++) {
            assertTrue(trace.contains("word " + words[block] + " for core " + block % 3), trace);
        }
    }

    @Test
    void aLaunchSeesWhatEarlierOnesWroteAndNoOldCopy() {
        DesignResult result = verified(source("""
                var next: i32[8];
                for round in 1..3 {
                  blocks: for b in 0..<8 {
                    var t: i32[8];
                    for i in 0..<8 { t[(i + b) % 8] = y[(i + b) % 8]; }
                    next[b] = t[b] + t[(b + 1) % 8] + round * x[b];
                  }
                  blocks: for b in 0..<8 { y[b] = next[b]; }
                  total += y[0];
                }
                """, ""));
        // The rounds give 1 2 3 ... 8, then 5 9 13 17 21 25 29 25, and then these.
        assertEquals("17 28 39 50 61 72 75 54", output(result, "y"));
        assertEquals("23", output(result, "total"));
        assertTrue(metric(result, "directory_hits") > 0);
    }

    @Test
    void aTagDoesNotOutliveItsLaunch() {
        // Core 1 runs no block of the later launches, so only the launcher can clear the copy that it holds.
        DesignResult result = verified(source("""
                var seen: i32[2];
                for round in 0..1 {
                  blocks: for b in 0..<2 - round {
                    var t: i32[1];
                    if b + round == 1 { t[0] = y[0]; seen[round] = t[0]; }
                  }
                  y[0] = 7;
                }
                total = seen[1];
                """, ""));
        assertEquals("7", output(result, "total"));
        assertEquals(1, metric(result, "stale_hits"));
    }

    @Test
    void aMemoryServesOneAccessAtATimeUnlessItHasAnInterval() {
        String slow = changed("latency = 10;", "latency = 1000;");
        assertEquals(16, metric(verified(slow), "cycles") / 1000);
        // Each core's three reads follow one another, and its last write follows those.
        assertEquals(4, metric(verified(slow.replace("1000;", "1000; interval = 1;")), "cycles") / 1000);
    }

    @Test
    void aSmallTableForgetsWhatAnIndexFunctionFinds() {
        String body = """
                for b in 0..<2 {
                  var t: i32[8];
                  for spin in 0..<2000 * b {}
                  for i in 0..<8 { t[i] = x[i]; }
                  y[b] = t[b];
                }""";
        String same = "kernel same(in a: i32, out index: i32) { index = a; }";
        assertEquals(8, metric(verified(same + source(body, "scratchpad t { index = same; }")), "directory_hits"));
        assertEquals(8, metric(verified(source(body, "")), "directory_hits"));
        assertEquals(2, metric(verified(source(body, "scratchpad t { table_entries = 2; }")), "directory_hits"));
        assertEquals(16, metric(verified(source(body, "scratchpad t { shared = false; }")), "direct_reads"));
    }

    @Test
    void aNarrowWordThatAChoiceCopiesIsSharedUnlessItLosesBits() {
        String body = """
                for b in 0..<2 {
                  var t: %s[9];
                  for spin in 0..<2000 * b {}
                  for i in 0..<9 { t[i] = i < 8 ? x[i] : 0; }
                  y[b] = t[b] + x[0];
                }""";
        // The second block finds all 8 words at the first, and then x[0] again.
        String whole = source(body.formatted("i16"), "").replace("x: i32", "x: i16");
        assertEquals(9, metric(verified(whole), "directory_hits"));
        assertEquals(0, metric(verified(whole.replace("t: i16", "t: i8")), "directory_hits"));
    }

    @Test
    void idleCoresAreExplainedUnlessOneCoreWasAskedFor() {
        String body = "if x[0] > 0 { " + COPY + " }";
        assertTrue(Workspace.run(source(body, "")).diagnostics().toString().contains("one core runs everything"));
        assertTrue(Workspace.run(source(body, "block_loops = 0;")).diagnostics().isEmpty());
    }

    @Test
    void tightNetworksStayCorrectAndLive() {
        Random random = new Random(1);
        for (int trial = 0; trial < 12; trial++) {
            verified("""
                    architecture A is network {
                      tile Compute { terminals = 2; core C[0] { issue_width = 8; } core C[1]; }
                      tile Store { memory M { latency = %d; interval = 1; } }
                      tile Bare { terminals = 0; }
                      grid 3, %d of Compute;
                      at 1, 1 use Bare;
                      at 0..2 step 2, 1 use Store;
                      links %s;
                      classes = 4;
                      depth = %d;
                      directory D { entries = %d; bypass = %b; merging = true; timeout = %d; corruption = 0.2; }
                    }
                    kernel k(in x: i16[12], inout y: i32[40]) {
                      for b in 0..<40 {
                        var t: i32[4];
                        for i in 0..<4 { t[i] = b + i < 41 ? x[(b / 3 + i) %% 12] : 0; y[b] += t[i] * (i + 1); }
                      }
                    }
                    design Main { run k on A; max_cycles = 100000; }
                    """.formatted(
                            1 + random.nextInt(30),
                            2 + random.nextInt(3),
                            trial % 3 == 0 ? "torus; vcs = 8" : trial % 3 == 1 ? "mesh" : "mesh; routing = odd_even",
                            1 + random.nextInt(2),
                            1 + random.nextInt(3),
                            random.nextBoolean(),
                            1 + random.nextInt(40)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "each may change `total`|for b in 0..<8 { ^total += x[b]; }",
                "a `return` in one|^for b in 0..<8 { if x[b] == 3 { return; } y[b] = 1; }",
                "block 1 writes `y[0]`, which block 0 writes|for b in 0..<8 { ^y[0] = b; }",
                "block 1 reads `y[0]`, which block 0 writes|for b in 0..<2 { y[b] = b == 0 ? 1 : ^y[0]; }",
                "block 1 writes `y[1]`, which block 0 reads|for b in 0..<7 { ^y[b] = y[b + 1]; }",
                "which others read|for b in 0..<3 { var v = y[0]; if b == 2 { ^y[0] = v; } }",
                "only a `for` loop|blocks: ^while total < 2 { total += 1; }",
                "must be its whole body|blocks: for b in 0..<2 { y[b] = 1; blocks: ^for c in 0..<2 {} }"
            })
    void blocksThatDependOnEachOtherAreRefused(String message, String body) {
        assertError(message, source(body, ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "the kernel modifies it|for b in 0..<8 { var t: i32[1]; t[0] = x[b]; ^t[0] += 1; y[b] = t[0]; }",
                "`y`, which the blocks write|for b in 0..<8 { var t: i32[1]; t[0] = ^y[b]; y[b] = t[0] + 1; }"
            })
    void anUnsafeScratchpadIsRefusedIfNamedAndOtherwisePrivate(String message, String body) {
        assertError(message, source(body, "scratchpad t;"));
        Outcome outcome = Workspace.run(source(body.replace("^", ""), ""));
        assertTrue(outcome.diagnostics().get(0).message().contains(message));
        assertTrue(outcome.results().get(0).verified());
        assertEquals(8, metric(outcome.results().get(0), "direct_reads"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from one integer to another|in a: f32, out index: i32|index = 0;",
                "but `t` has 1 word|in a: i32, out index: i32|index = a + 1;",
                "has not ended|in a: i32, out index: i32|while true {}"
            })
    void aFaultyIndexFunctionIsRefused(String message, String parameters, String body) {
        assertError(
                message,
                "kernel f(" + parameters + ") { " + body + " }\n"
                        + source("for b in 0..<8 { var t: i32[1]; t[0] = x[0]; }", "scratchpad t { index = ^f; }"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "set `classes = 4;`|classes = 4;|classes = ^2;",
                "needs `terminals = 2;`|tile Compute { core C; }|tile ^Compute { core C; core E; }",
                "one `directory` part|links mesh;|links mesh; directory E; directory ^F;",
                "packets of one flit|links mesh;|links mesh; width = ^32;",
                "at most 4194304 entries|bypass = true;|entries = ^2000000;",
                "a router has 2 ports|links mesh;|links mesh; ports = ^2;",
                "no block declares an array `tt`|run k on A;|run k on A; scratchpad ^tt;",
                "has not ended after 50 cycles|run k on A;|^run k on A; max_cycles = 50;"
            })
    void faultyHardwareIsRefused(String message, String old, String replacement) {
        assertError(message, changed(old, replacement));
    }

    @Test
    void sizesAreBounded() {
        assertError("nowhere to keep data", changed("at 1, 1 use Store;", "").replace("A is", "^A is"));
        assertError("words of local arrays", changed("i32[1]", "i32[9000000]").replace("run k", "^run k"));
    }
}
