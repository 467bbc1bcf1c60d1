package dev.weft.family.array.mapper.spatial;

import static dev.weft.family.array.mapper.spatial.Layouts.SQUARES;
import static dev.weft.family.array.mapper.spatial.Layouts.design;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.array.mapper.spatial.tree.CostSpread;
import dev.weft.model.source.Diagnostic;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures are those of Mehta et al. and of an enumeration that shares no code with Weft. */
class PatternSearchTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            one_hop  | 48  | 1536    | 1536 at 25600
            diagonal | 96  | 3840    | 256 at 24000, 384 at 25600, 2560 at 27200, 640 at 29200
            two_hop  | 184 | 1039360 | 1024 at 24000, 3584 at 24800
            """)
    void theWholeTreeIsCounted(String links, long squares, long feasible, String costs) {
        DesignResult result = Workspace.verified(design(
                SQUARES, "links " + links + ";", "mapper = astar; pattern_passgates = 0; count_layouts = true;"));

        assertEquals(squares, Workspace.metric(result, "arrangements"));
        assertEquals(squares * squares * squares * squares, Workspace.metric(result, "leaves"));
        assertEquals(feasible, Workspace.metric(result, "feasible_layouts"));
        assertTrue(
                result.notes().stream().anyMatch(note -> note.contains("by cost: " + costs)), result.notes()::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "astar, one_hop, 25600",
        "astar, diagonal, 24000",
        "astar, two_hop, 24000",
        "rollup, one_hop, 25600",
        "rollup, diagonal, 24000"
    })
    void theOptimumIsProved(String mapper, String links, long cost) {
        DesignResult result = Workspace.verified(
                design(SQUARES, "links " + links + ";", "mapper = " + mapper + "; pattern_passgates = 0;"));

        assertEquals(cost, Workspace.metric(result, "layout_cost"));
        assertEquals((cost - 24000) / 400, Workspace.metric(result, "empty_cells"));
        assertTrue(Layouts.isProved(result));
    }

    @Test
    void aPlainMeshNeedsPassgates() {
        Diagnostic none = Workspace.error(design(SQUARES, "links mesh;", "mapper = astar; pattern_passgates = 0;"));
        assertTrue(none.message().contains("no layout can be built from this dictionary"), none::toString);

        DesignResult result =
                Workspace.verified(design(SQUARES, "links mesh;", "mapper = astar; pattern_passgates = 2;"));
        long passgates = Workspace.metric(result, "passgates");
        assertTrue(passgates > 0 && passgates <= 8, () -> passgates + " passgates");
    }

    @Test
    void aSpentBudgetProvesNothing() {
        DesignResult result = Workspace.verified(design(
                SQUARES,
                "links one_hop;",
                "mapper = astar; patterns = edges; pattern_passgates = 1; expansions = 200;"));

        assertEquals(200, Workspace.metric(result, "expanded"));
        assertFalse(Layouts.isProved(result));
    }

    @ParameterizedTest
    @CsvSource({"groups, 0, 48", "edges, 0, 8", "edges, 1, 32"})
    void theDictionaryDecidesTheBranches(String patterns, int passgates, int branches) {
        DesignResult result = Workspace.verified(design(
                "kernel k is graph { a: add; b: add; c: add; d: add; a -> b, c; b -> d; c -> d; }",
                "links one_hop;",
                "mapper = rollup; count_layouts = true; pattern_passgates = %d; patterns = %s;"
                        .formatted(passgates, patterns)));

        assertEquals(branches, Workspace.metric(result, "arrangements"));
    }

    @Test
    void withNoDictionaryANodeMayLieTenCellsAway() {
        DesignResult result = Workspace.verified(design(
                "kernel k is graph { a: add; b: add; a -> b; }",
                "links one_hop;",
                "mapper = astar; count_layouts = true; patterns = none;"));

        assertEquals(440, Workspace.metric(result, "feasible_layouts"));
    }

    @Test
    void thinningKeepsASpreadOfCosts() {
        List<Long> costs =
                LongStream.rangeClosed(1, 10).map(n -> 1100 - 100 * n).boxed().toList();

        assertEquals(List.of(100L, 200L, 600L), CostSpread.thin(costs, cost -> cost, any -> true, 3));
        assertEquals(9, CostSpread.thin(costs, cost -> cost, any -> true, 9).size());
    }

    /** A triangle on a mesh takes a 2 by 2 square with one passgate, and so four links. */
    @ParameterizedTest
    @ValueSource(strings = {"annealing", "astar", "rollup", "modulo"})
    void theWeightsCanBeReplaced(String mapper) {
        DesignResult result = Workspace.verified(design(
                "kernel k is graph { a: add; b: add; c: add; a -> b, c; b -> c; }",
                "grid 2, 2 of P; links mesh;",
                "mapper = " + mapper
                        + "; operation_weight = 1000; passgate_weight = 100; empty_weight = 10;"
                        + " link_weights = [mesh = 1];"));

        assertEquals(3104, Workspace.metric(result, "layout_cost"));
        assertEquals(104, Workspace.metric(result, "layout_overhead"));
    }

    @Test
    void rollupIsNoWorseThanMeanAnnealing() {
        for (String links : List.of("one_hop", "two_hop")) {
            Request request = new Request(
                            Request.Stage.RUN, List.of(Workspace.ROOT.resolve("examples/pattern-mapping/studies.weft")))
                    .withParameters(Map.of("work", "gsm", "net", links, "states", "600"));
            ToLongFunction<Request> cost =
                    each -> Workspace.metric(Workspace.run(each).results().get(0), "layout_cost");
            double annealed = LongStream.rangeClosed(1, 2)
                    .mapToObj(seed -> request.withMapper("annealing").withSearch(SearchOptions.DEFAULT.withSeed(seed)))
                    .mapToLong(cost)
                    .average()
                    .orElseThrow();

            assertTrue(cost.applyAsLong(request) <= annealed, links);
        }
    }
}
