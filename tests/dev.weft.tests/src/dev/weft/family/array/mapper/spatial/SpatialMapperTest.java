package dev.weft.family.array.mapper.spatial;

import static dev.weft.family.array.mapper.spatial.Layouts.FILTER;
import static dev.weft.family.array.mapper.spatial.Layouts.SQUARES;
import static dev.weft.family.array.mapper.spatial.Layouts.design;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.SearchWatch;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Placement;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpatialMapperTest {
    private static final List<String> MAPPERS = List.of("annealing", "astar", "rollup");
    private static final String SUM =
            "kernel k(in x: i16[16], out s: i32) { for i in 0..<16 { s = (s * 3 ^ x[i]) + 1; } }";

    private static final String CHAIN =
            "kernel k(in x: i16[17], out y: i32[16]) { for i in 0..<16 { y[i] = (x[i] * 3 + x[i + 1] >> 2) - 7; } }";

    @TempDir
    Path folder;

    private static DesignResult mapped(String mapper, String kernel, String hardware, String members) {
        DesignResult result =
                Workspace.verified(design(kernel, hardware, "mapper = " + mapper + "; expansions = 500; " + members));
        Workspace.loops(result).forEach(Layouts::assertOneJobEach);
        return result;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "grid 5, 5 of P; links torus;",
                "grid 2, 7 of P; links diagonal, two_hop;",
                "grid 5, 5 of P; links diagonal; links 0, 0 -> 4, 4; latencies = [mul = 3, load = 2];",
                "pe Q extends P { ops = [integer]; } grid 6, 6 of Q; at *, 0 use P; links one_hop;",
                "pe Q extends P { ops = [integer]; } grid 6, 6 of Q; at 1..5, 2 use P; links diagonal;",
                "grid 6, 6 of P; links one_hop; memory M { ports = 5; latency = 4; }",
                "pe P { input_buffers = 0; } grid 6, 6 of P; links one_hop; contexts = 64;"
            })
    void aKernelIsVerifiedOn(String hardware) {
        MAPPERS.forEach(mapper -> mapped(mapper, FILTER, hardware, ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annealing", "astar", "rollup", "portfolio"})
    void aRecurrenceRaisesTheIi(String mapper) {
        assertEquals(
                3, Workspace.metric(mapped(mapper, SUM, "grid 4, 4 of P; links diagonal; contexts = 8;", ""), "ii"));
        // On a mesh the three operations of the cycle need a passgate.
        assertEquals(4, Workspace.metric(mapped(mapper, SUM, "grid 4, 4 of P; links mesh; contexts = 8;", ""), "ii"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annealing", "astar", "rollup"})
    void pinsHoldHoweverFarApart(String mapper) {
        DesignResult result = mapped(
                mapper,
                SQUARES,
                "grid 8, 8 of P; links one_hop;",
                "mapping { place A at 0, 0; place B at 0, 7 time 3; place K at 7, 4 time 20; }");

        List<Placement> placements = Workspace.loops(result).get(0).mapping().placements();
        assertEquals(0, placements.get(0).pe());
        assertEquals(new Placement(7, 3), placements.get(1));
        assertEquals(new Placement(60, 20), placements.get(10));
    }

    /** They have several parts, parallel and carried edges, loops on a node, and ordering edges. */
    @Test
    void randomGraphsAreVerified() {
        Random random = new Random(7);
        for (int round = 0; round < 8; round++) {
            int size = 1 + random.nextInt(12);
            StringBuilder graph = new StringBuilder("kernel k is graph {");
            for (int node = 0; node < size; node++) {
                graph.append(" n%d: %s;".formatted(node, random.nextBoolean() ? "add" : "mul"));
                for (int edge = random.nextInt(3); edge > 0; edge--) {
                    int from = random.nextInt(size);
                    graph.append(" n%d %s n%d distance %d;"
                            .formatted(
                                    from,
                                    random.nextInt(5) == 0 ? "before" : "->",
                                    node,
                                    from < node ? 0 : 1 + random.nextInt(2)));
                }
            }
            String hardware =
                    "pe P { input_buffers = 3; } grid 7, 7 of P; links one_hop; contexts = 64; latencies = [mul = 2];";
            MAPPERS.forEach(mapper -> mapped(mapper, graph + " }", hardware, ""));
        }
    }

    private Outcome run(String mapper, SearchOptions options) throws IOException {
        String members =
                "mapper = " + mapper + "; pattern_passgates = 1; expansions = 300; link_weights = [one_hop = 30];";
        Path file =
                Files.writeString(folder.resolve("a.weft"), design(CHAIN, "grid 5, 5 of P; links one_hop;", members));
        return Workspace.run(new Request(Request.Stage.RUN, List.of(file)).withSearch(options));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annealing", "astar", "rollup", "portfolio"})
    void costsFallStrictlyAndStopKeepsTheBest(String mapper) throws IOException {
        List<Double> all = new ArrayList<>();
        DesignResult whole = run(mapper, SearchOptions.DEFAULT.withWatch((measure, cost) -> all.add(cost)))
                .results()
                .get(0);
        assertTrue(all.size() > 1, all::toString);
        assertEquals(all.stream().distinct().sorted(Comparator.reverseOrder()).toList(), all);
        assertEquals(all.get(all.size() - 1), Workspace.metric(whole, "layout_cost"));

        List<Double> first = new ArrayList<>();
        Outcome stopped = run(mapper, SearchOptions.DEFAULT.withWatch(new SearchWatch() {
            @Override
            public void improved(String measure, double cost) {
                first.add(cost);
            }

            @Override
            public boolean wantsResult() {
                return !first.isEmpty();
            }
        }));
        assertEquals(all.subList(0, 1), first);
        assertTrue(stopped.results().get(0).verified());
        assertEquals(all.get(0), Workspace.metric(stopped.results().get(0), "layout_cost"));
        assertTrue(stopped.diagnostics().get(0).message().contains("the search was stopped"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annealing", "astar", "rollup"})
    void aSeedGivesOneMappingAndCancellingGivesNone(String mapper) throws IOException {
        List<LoopMapping> mappings = new ArrayList<>();
        for (long seed : List.of(1, 1, 2)) {
            mappings.add(Workspace.loops(run(mapper, SearchOptions.DEFAULT.withSeed(seed))
                            .results()
                            .get(0))
                    .get(0)
                    .mapping());
        }
        assertEquals(mappings.get(0), mappings.get(1));
        assertNotEquals(mappings.get(0), mappings.get(2));

        List<Double> costs = new ArrayList<>();
        Cancellation onceMapped = () -> !costs.isEmpty();
        SearchOptions options = SearchOptions.DEFAULT
                .withWatch((measure, cost) -> costs.add(cost))
                .withCancellation(onceMapped);
        assertThrows(CancellationException.class, () -> run(mapper, options));
        assertEquals(1, costs.size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links mesh; routing = crossbar;                  | '' | 1 | needs `routing = through_pe`; `modulo` can
            grid 3, 3 of P; links mesh; contexts = 8;        | '' | 1 | 11 operations for 9 PEs; `modulo` can
            links mesh; memory M { ports = 2; }              | '' | 1 | too many need the ports of `M`
            links 0, 0 -> 0, 1;                              | '' | 1 | at least the links of a mesh
            pe Q {} grid 6, 6 of Q; at 0..1, 0 use P; links mesh; | '' | 1 | 3 operations need the same 2 PEs
            pe P { input_buffers = 0; } links one_hop;       | pattern_passgates = 0; | 1 | raise `input_buffers`
            links one_hop; | mapping { place a.add1 at 1, 1; place b.sub1 at 1, 1; } | 3 | is pinned to (1, 1) too
            links one_hop; | mapping { place a.add1 at 1, 1 time 5; place y.mul1 at 1, 2 time 5; } | 3 | too late
            links one_hop; | empty_weight = 900; | 3 | `passgate_weight` is 800, below
            """)
    void aFaultIsLocatedAndExplained(String hardware, String members, int line, String words) {
        Diagnostic error = Workspace.error(design(FILTER, hardware, "mapper = rollup; expansions = 300; " + members));

        assertTrue(error.message().contains(words), error::toString);
        assertEquals(line, error.location().line());
    }

    @ParameterizedTest
    @CsvSource({"1, II cannot go below 3", "3, a recurrence and its passgates take more than 3 cycles"})
    void aRecurrenceNeedsContexts(int contexts, String words) {
        Diagnostic error = Workspace.error(
                design(SUM, "links mesh; contexts = " + contexts + ";", "mapper = astar; expansions = 50;"));

        assertTrue(error.message().contains(words) && error.message().contains("raise `contexts`"), error::toString);
    }
}
