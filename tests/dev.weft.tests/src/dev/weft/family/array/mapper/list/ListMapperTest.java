package dev.weft.family.array.mapper.list;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.Placement;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are worked out on paper. Every mapping also passes the checker and the simulator. */
class ListMapperTest {
    private static final String JOIN = "a: add; b: add; c: add; a -> c; b -> c;";

    /** On one PE, `a` must outlast `b` and `c`. */
    private static final String BYPASS = "a: add; b: add; c: add; d: add; a -> b, d; b -> c; c -> d;";

    private static final String WIDE = """
            kernel k(in x: i16[23], in h: i16[12], out y: i32[12]) {
              for i in 0..<%d {
                var s: i32 = 0;
                unroll for j in 0..<12 { s = s * h[j] + (x[i + j] ^ x[i]); }
                y[i] = s;
              }
            }
            """;

    private static String design(String graph, String architecture, String members) {
        return "kernel k is graph { %s }\ndesign Main {\nrun k on %s;\n%s\n}".formatted(graph, architecture, members);
    }

    private static DesignResult listed(String graph, String architecture, String members) {
        return Workspace.verified(design(graph, architecture, "mapper = list; " + members));
    }

    private static List<Long> metrics(DesignResult result, String... names) {
        return Stream.of(names).map(name -> Workspace.metric(result, name)).toList();
    }

    private static MappedLoop loop(DesignResult result) {
        return Workspace.loops(result).get(0);
    }

    private static List<Integer> times(DesignResult result) {
        return loop(result).mapping().placements().stream().map(Placement::time).toList();
    }

    private static List<Integer> pes(DesignResult result) {
        return loop(result).mapping().placements().stream().map(Placement::pe).toList();
    }

    private static String chain(int length) {
        return IntStream.range(0, length)
                .mapToObj(i -> "n" + i + ": add; " + (i == 0 ? "" : "n" + (i - 1) + " -> n" + i + "; "))
                .collect(Collectors.joining());
    }

    @Test
    void prioritiesFollowTheDistanceToTheEnd() {
        DesignResult ideal = Workspace.verified(design(
                "a: add; b: add; c: add; d: add; e: add; f: add; g: add; h: add;"
                        + " a -> c; b -> c; c -> e, f; d -> e; g -> h;",
                "Vliw",
                "mapper = vliw;"));
        Priorities priorities = new Priorities(loop(ideal).graph(), loop(ideal).fabric());
        assertEquals(List.of(2, 2, 1, 1, 0, 0, 1, 0), each(priorities::toEnd));
        assertEquals(List.of(0, 0, 1, 1, 2, 2, 0, 1), each(node -> priorities.slack(node, ListOptions.Slack.TO_END)));
        assertEquals(
                List.of(0, 0, 0, 1, 0, 0, 0, 0), each(node -> priorities.slack(node, ListOptions.Slack.CLASSICAL)));
        assertEquals(List.of(1, 1, 4, 1, 2, 1, 1, 1), each(priorities::degree));
        assertEquals(List.of(List.of(0, 1, 2, 3, 4, 5), List.of(6, 7)), priorities.grouped(ListOptions.Slack.TO_END));
        assertEquals(List.of(0, 1, 6, 2, 3, 7, 4, 5), priorities.flat(ListOptions.Slack.TO_END));
        assertEquals(3, Workspace.metric(ideal, "schedule_length"));
        assertEquals(new Value.Real(8.0 / 3), ideal.metrics().get("ilp"));
    }

    private static List<Integer> each(IntFunction<Integer> attribute) {
        return IntStream.range(0, 8).mapToObj(attribute).toList();
    }

    @Test
    void aChainLosesACycleOnEachLink() {
        DesignResult four = listed(chain(4), "RoutedMesh", "");
        assertEquals(List.of(0, 2, 4, 6), times(four));
        assertEquals(List.of(7L, 3L, 4L), metrics(four, "schedule_length", "hops", "critical_path"));
        DesignResult sixteen = listed(chain(16), "RoutedMesh", "");
        assertEquals(List.of(0, 1, 2, 3, 7, 6, 5, 4, 8, 9, 10, 11, 15, 14, 13, 12), pes(sixteen));
        assertEquals(List.of(31L, 1L), metrics(sixteen, "schedule_length", "divisions"));
        assertEquals(List.of(0, 1, 2, 3), times(Workspace.verified(design(chain(4), "Vliw", "mapper = vliw;"))));
        assertEquals(List.of(0, 1, 2, 3), times(listed(chain(4), "RoutedMesh(time_divisions = false)", "")));
    }

    @ParameterizedTest
    @CsvSource({"mesh, 48, 6, 4, 3", "one_hop, 80, 4, 3, 2", "two_hop, 96, 2, 3, 2", "diagonal, 84, 3, 3, 2"})
    void theLinkModelsAndAJoinOnEach(String topology, int links, int corners, long length, long hops) {
        DesignResult join = listed(JOIN, "RoutedMesh(topology = " + topology + ")", "");
        assertEquals(links, loop(join).fabric().links().size());
        assertEquals(corners, new Roads(loop(join).fabric(), ListOptions.HopCost.LINKS).leastHops(0, 15));
        assertEquals(List.of(0, 1), pes(join).subList(0, 2));
        assertEquals(List.of(0, 0, (int) length - 1), times(join));
        assertEquals(List.of(length, hops), metrics(join, "schedule_length", "hops"));
    }

    @Test
    void aRouteLeavesEarlyAndTurnsClockwiseFromNorth() {
        MappedLoop loop = loop(listed(
                "a: add; b: add; a -> b;", "RoutedMesh", "mapping { place a at 1, 1; place b at 0, 2 time 5; }"));
        assertEquals(
                "OUTPUT5@1 LINK1@2 LINK2@3 INPUT2@4 INPUT2@5",
                loop.mapping().routes().get(0).steps().stream()
                        .map(step -> step.kind().name() + step.pe(loop.fabric()) + "@" + step.time())
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void lengthWeightedHopsPreferTheNearPe() {
        String members = "mapping { place a at 0, 3; } ";
        String array = "RoutedMesh(topology = two_hop)";
        assertEquals(List.of(3, 0), pes(listed("a: add; b: add; a -> b;", array, members)));
        assertEquals(List.of(3, 2), pes(listed("a: add; b: add; a -> b;", array, members + "hop_cost = length;")));
    }

    @Test
    void classicalSlackPutsTheCriticalOperationFirst() {
        // Both `side` and `b` are one step from the end, but only `b` is on the critical path.
        String graph = "side: add; a: add; b: add; end: add; out2: add; side -> end, out2; a -> b; b -> end;";
        String array = "RoutedMesh(1, 1, registers = 4, time_divisions = false)";
        assertEquals(List.of(1, 0, 2), times(listed(graph, array, "")).subList(0, 3));
        assertEquals(
                List.of(2, 0, 1),
                times(listed(graph, array, "slack = classical;")).subList(0, 3));
    }

    @Test
    void aValueIsHeldWhereThereIsRoomAndSpilledWhereThereIsNone() {
        DesignResult roomy = listed(BYPASS, "RoutedMesh(1, 1, registers = 1)", "");
        assertEquals(List.of(4L, 4L, 3L, 0L), metrics(roomy, "schedule_length", "divisions", "held_values", "spills"));
        // `a` is there in cycle 1, and back from global memory 8 cycles later.
        assertEquals(List.of(10L, 1L), metrics(listed(BYPASS, "RoutedMesh(1, 1)", ""), "schedule_length", "spills"));
        assertEquals(
                List.of(4L, 1L),
                metrics(listed(BYPASS, "RoutedMesh(1, 1, spill_cycles = 0)", ""), "schedule_length", "spills"));
    }

    @Test
    void aDivisionWaitsForTheOneBeforeAndItsConfiguration() {
        DesignResult result = Workspace.verified(
                "architecture A extends RoutedMesh(1, 2) { reconfiguration_cycles = 5; latencies = [mul = 3]; }"
                        + design("a: mul; b: add; c: add;", "A", "mapper = list;"));
        assertEquals(List.of(0, 0, 8), times(result));
        assertEquals(List.of(9L, 14L, 2L), metrics(result, "schedule_length", "ii", "divisions"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"list", "list_flat", "list_random"})
    void aLargeKernelReplaysInItsPredictedLength(String mapper) {
        String source = WIDE + "design Main { run k on RoutedMesh(registers = %d); mapper = " + mapper + "; }";
        DesignResult once = Workspace.verified(source.formatted(1, 0));
        assertTrue(Workspace.metric(once, "operations") >= 40 && Workspace.metric(once, "held_values") > 0);
        assertEquals((Workspace.metric(once, "operations") + 15) / 16, Workspace.metric(once, "divisions"));
        assertEquals(Workspace.metric(once, "schedule_length"), Workspace.metric(once, "cycles"));
        DesignResult often = Workspace.verified(source.formatted(12, 0));
        assertEquals(12 * Workspace.metric(once, "schedule_length"), Workspace.metric(often, "cycles"));
        assertEquals(loop(once).mapping(), loop(often).mapping());
    }

    @Test
    void aKernelWithTooLittleBufferingSpillsAndStillComputes() {
        String source = WIDE + "design Main { run k on RoutedMesh(2, 2, registers = %d); mapper = list; }";
        assertTrue(Workspace.metric(Workspace.verified(source.formatted(12, 0)), "spills") > 0);
        assertEquals(0, Workspace.metric(Workspace.verified(source.formatted(12, 16)), "spills"));
    }

    @Test
    void memoryPortsOrderAndCarriedValuesAreHonoured() {
        String source = """
                kernel k(in x: u8[40], inout count: i32[256], out y: i32[40]) {
                  var before: i32 = 0;
                  for i in 0..<40 { count[x[i] & 3] += 1; y[i] = count[1] - before; before = x[i]; }
                }
                architecture A extends RoutedMesh(time_divisions = false) { memory M { ports = 1; latency = 3; } }
                design Main { run k on A; mapper = list; }
                """;
        assertEquals(1, Workspace.metric(Workspace.verified(source), "spills"));
    }

    @Test
    void onTheExamplesKernelsNoneBeatsTheIdealAndCostBeatsChance() throws IOException {
        List<String> kernels =
                List.of("blend", "complex", "colour", "horner", "predict", "matrix", "filter", "transform");
        String designs = """
                design Grouped_%1$s { run %1$s(1) on RoutedMesh; mapper = list; }
                design Ideal_%1$s { run %1$s(1) on Vliw; mapper = vliw; }
                """;
        Outcome outcome =
                Workspace.run(Files.readString(Workspace.ROOT.resolve("examples/list-scheduling/kernels.weft"))
                        + kernels.stream().map(designs::formatted).collect(Collectors.joining()));
        assertFalse(outcome.hasErrors(), outcome.diagnostics().toString());
        int draws = 10;
        long gain = 0;
        for (int i = 0; i < kernels.size(); i++) {
            MappedLoop grouped = loop(outcome.results().get(2 * i));
            long ideal = Workspace.metric(outcome.results().get(2 * i + 1), "cycles");
            assertTrue(ideal <= grouped.ii() && ideal <= length(grouped, ListOptions.Variant.FLAT, 1));
            for (int seed = 1; seed <= draws; seed++) {
                int random = length(grouped, ListOptions.Variant.RANDOM, seed);
                assertTrue(ideal <= random);
                gain += random - grouped.ii();
            }
        }
        assertTrue(gain >= 0, "gain " + gain);
    }

    private static int length(MappedLoop loop, ListOptions.Variant variant, int seed) {
        return new ListMapper(new ListOptions(variant, ListOptions.Slack.TO_END, ListOptions.HopCost.LINKS, true))
                .map(loop.problem(), SearchOptions.DEFAULT.withSeed(seed))
                .mapping()
                .ii();
    }

    @Test
    void aPinnedTimeIsKeptThoughItsGroupComesLast() {
        DesignResult result =
                listed(chain(6) + "late: add;", "RoutedMesh(2, 2)", "mapping { place late at 0, 0 time 0; }");
        assertEquals(new Placement(0, 0), loop(result).mapping().placements().get(6));
    }

    private static void assertFault(String graph, String architecture, String members, int line, String words) {
        Diagnostic error = Workspace.error(design(graph, architecture, members));
        assertTrue(error.message().contains(words), error.message());
        assertEquals(line, error.location().line());
    }

    @Test
    void aCycleIsSpelledOut() {
        assertFault(
                "a: add; b: add; a -> b; b -> a distance 1;",
                "RoutedMesh(time_divisions = false)",
                "mapper = list;",
                1,
                "a -> b -> a is a cycle; `modulo` can");
        assertFault(
                "a: add; a -> a distance 1;",
                "RoutedMesh",
                "mapper = list_flat;",
                1,
                "a -> a is a cycle, which only `modulo` maps");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Mesh                     | mapper = list;                       | needs `routing = bufferless`; `modulo` can
            RoutedMesh               | mapper = vliw;                       | as `Vliw` has; `list` can
            RoutedMesh(contexts = 2) | mapper = list;                       | raise `contexts` to at least 7
            RoutedMesh(1, 1)         | mapper = list; allow_spills = false; | no room for `a` after cycle 1
            """)
    void unfitHardwareIsExplained(String architecture, String members, String words) {
        assertFault(BYPASS, architecture, members, 1, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a -> b     | place a at 0, 0; place b at 3, 3 time 4;        | `a` on (0, 0) arrives no sooner than cycle 7
            a -> b     | place a at 0, 0 time 9999;                      | within the 4096 `contexts`
            a before b | place b at 0, 0 time 0;                         | it follows `a`
            """)
    void aPinThatCannotBeKeptIsExplained(String edge, String pins, String words) {
        assertFault("a: add; b: add; " + edge + ";", "RoutedMesh", "mapper = list; mapping { " + pins + " }", 4, words);
    }
}
