package dev.weft.family.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.model.source.Diagnostic;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
    private static final String ADD = """
            kernel add(in a: i32[16], in b: i32[16], out y: i32[16]) {
              for i in 0..<16 { y[i] = a[i] + b[i]; }
            }
            """;

    private static String design(String kernel, String memories, String members) {
        return kernel + """
                architecture A is array {
                  pe P { ops = [integer, load, store]; }
                  grid 4, 4 of P;
                  links mesh;
                  routing = crossbar;
                  %s
                }
                design Main { run %s on A; %s }
                """.formatted(memories, kernel.split("[ (]")[1], members);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 3", "1, 2, 2", "2, 1, 2", "3, 1, 1", "1, 3, 1"})
    void threeAccessesShareThePorts(int banks, int ports, int ii) {
        DesignResult result =
                Workspace.verified(design(ADD, "memory M { banks = %d; ports = %d; }".formatted(banks, ports), ""));
        assertEquals(ii, Workspace.metric(result, "ii"));
        assertEquals(ii, Workspace.metric(result, "mii"));
        assertEquals(0, Workspace.metric(result, "bank_conflicts"));
        assertFalse(result.notes().contains("ideal memory"));
    }

    @Test
    void arraysLieWhereTheyArePutAndTheDesignHasTheLastWord() {
        String memory = "memory M { banks = 3; array a { bank = 1; } array b { bank = 1; } array unused {} }";
        MappedLoop shared =
                Workspace.loops(Workspace.verified(design(ADD, memory, ""))).get(0);
        assertEquals(2, shared.ii());
        assertEquals(
                "in bank 1 of M",
                shared.fabric().features().memory().homes().get("b").describe());
        assertTrue(
                shared.search().bound().contains("2 loads and stores share the ports of bank 1 of `M`"),
                shared.search().bound());
        assertEquals(1, Workspace.metric(Workspace.verified(design(ADD, memory, "array b { bank = 2; }")), "ii"));
    }

    @Test
    void aRecurrenceThroughALoadTakesItsMemorysLatency() {
        String chase = """
                kernel chase(in next: u8[256], out at: u8) { for i in 0..<8 { at = next[at]; } }
                """;
        String memories = "memory Near {} memory Far { latency = 5; }";
        long near = Workspace.metric(Workspace.verified(design(chase, memories, "")), "ii");
        long far =
                Workspace.metric(Workspace.verified(design(chase, memories, "array next { memory = \"Far\"; }")), "ii");
        assertEquals(4, far - near);
    }

    /** Both loads issue together, and 16 times reach elements that are `apart` apart. */
    @ParameterizedTest
    @CsvSource({"1, 0", "4, 16"})
    void interleavedBanksConflictAsTheAddressesSay(int apart, int conflicts) {
        String kernel = """
                kernel k(in x: i32[20], out s: i32) {
                  for i in 0..<16 { var p = x[i]; var q = x[i + %d]; s += p ^ q; }
                }
                """.formatted(apart);
        String pins = "mapping { place p.load1 at 0, 0 time 0; place q.load1 at 1, 1 time 0; }";
        DesignResult ideal = Workspace.verified(design(kernel, "", pins));
        DesignResult banked = Workspace.verified(design(kernel, "memory M { banks = 4; interleaved = true; }", pins));
        assertEquals(conflicts, Workspace.metric(banked, "bank_conflicts"));
        assertEquals(conflicts, Workspace.metric(banked, "stall_cycles"));
        assertEquals(Workspace.metric(ideal, "cycles") + conflicts, Workspace.metric(banked, "cycles"));
    }

    @Test
    void anArrayOnARecurrenceGoesWhereLoadsAreQuickThoughPortsAreFewer() {
        String count = "kernel count(in x: u8[16], out h: i32[256]) { for i in 0..<16 { h[x[i]] += 1; } }\n";
        String memories = "memory Near { ports = 2; } memory Far { ports = 4; latency = 20; }";
        // Load, add and store follow one another.
        assertEquals(3, Workspace.metric(Workspace.verified(design(count, memories, "")), "ii"));
    }

    @Test
    void manyArraysAmongManyBanksNeedNoSearch() {
        List<String> names =
                IntStream.range(0, 31).mapToObj(index -> "a" + index).toList();
        String kernel = "kernel k(%s, out s: i32) { for i in 0..<2 { s += %s; } }\n"
                .formatted(
                        names.stream().map(name -> "in " + name + ": i32[2]").collect(Collectors.joining(", ")),
                        names.stream().map(name -> name + "[i]").collect(Collectors.joining(" ^ ")));
        assertEquals(
                List.of(),
                Workspace.check(design(kernel, "for m in 0..3 { memory M[m] { banks = 1024; } }", ""))
                        .diagnostics());
    }

    @Test
    void onlyRowsThatReachMemoryCountInTheBoundOfTheirBuses() {
        String source = design(ADD, "pe Plain {} at 1..3, * use Plain; row_bus B {}", "");
        assertEquals(3, Workspace.metric(Workspace.verified(source), "mii"));
    }

    @Test
    void theCheckerNoticesAnOverbookedPort() {
        MappedLoop roomy = Workspace.loops(Workspace.verified(design(ADD, "memory M { ports = 3; }", "")))
                .get(0);
        MappedLoop narrow = Workspace.loops(Workspace.verified(design(ADD, "memory M { ports = 2; }", "")))
                .get(0);
        List<String> violations = MappingChecker.check(narrow.problem(), roomy.mapping());
        assertEquals(1, violations.size(), violations.toString());
        assertTrue(violations.get(0).contains("the ports of `M`"), violations.get(0));
    }

    @Test
    void dataIsPackedEvenWhereTheFirstChoiceLeavesNoRoom() {
        // Spread for their ports' sake, the two small arrays would leave no whole bank for the large one.
        String kernel = """
                kernel k(in a: i32[8], in b: i32[8], out y: i32[16]) {
                  for i in 0..<7 { y[i] = a[i] + a[i + 1] + b[i] + b[i + 1]; }
                }
                """;
        assertEquals(
                4,
                Workspace.metric(
                        Workspace.verified(design(kernel, "memory M { size = 128 B; banks = 2; }", "")), "ii"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            memory M { size = 160 B; } | '' | 2 | `y` takes 64 bytes, but `M` has room for 32 beside `a`, `b`; raise its
            memory M { size = 192 B; banks = 4; } | '' | 2 | has room for 48; raise its `size`, or set `interleaved
            memory M { size = 66 B; banks = 3; interleaved = true; } | '' | 2 | 72 bytes in whole rows of the banks
            memory M { banks = 2; } | array a { bank = 2; } | 11 | there is no bank 2: `M` has 2 banks
            memory M {} | array c {} | 11 | no loop reaches an array `c`
            memory M {} | array a { memory = "N"; } | 11 | the architecture has no memory `N`
            '' | array a {} | 11 | has no `memory`
            memory M { array a {} } memory N { array a {} } | '' | 9 | `a` lies in `M` already
            memory M {} | mapper = exact; | 2 | `modulo` can
            memory M {} contexts = 2; | mapper = exact; | 2 | nor can another with so few `contexts`
            """)
    void aFaultIsLocatedAndExplained(String memories, String members, int line, String words) {
        Diagnostic error = Workspace.error(design(ADD, memories, members));
        assertTrue(error.message().contains(words), error.message());
        assertEquals(line, error.location().line());
    }

    @Test
    void pinsThatOverbookAPortAreRefusedAtThePin() {
        Diagnostic error = Workspace.error(
                design(ADD, "memory M {}", "mapping { place y.load1 at 0, 0 time 0; place y.load2 at 1, 1 time 0; }"));
        assertTrue(error.message().contains("other pinned operations take the ports of `M`"), error.message());
        assertEquals(11, error.location().line());
    }
}
