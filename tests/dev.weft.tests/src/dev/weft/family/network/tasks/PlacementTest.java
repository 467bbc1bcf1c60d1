package dev.weft.family.network.tasks;

import static dev.weft.family.network.tasks.TaskRuns.cores;
import static dev.weft.family.network.tasks.TaskRuns.each;
import static dev.weft.family.network.tasks.TaskRuns.list;
import static dev.weft.family.network.tasks.TaskRuns.metric;
import static dev.weft.family.network.tasks.TaskRuns.run;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.weft.Datasets;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
    private static int cost(int[] edges, int[] tiles, int cols) {
        int cost = 0;
        for (int i = 0; i < edges.length; i += 3) {
            int from = tiles[edges[i]];
            int to = tiles[edges[i + 1]];
            cost += edges[i + 2] * (Math.abs(from / cols - to / cols) + Math.abs(from % cols - to % cols));
        }
        return cost;
    }

    /** The tiles of the cores, and then the empty ones. */
    private static int[] tiles(JsonObject result, int side) {
        int[] rows = each(result, "row");
        int[] cols = each(result, "col");
        return IntStream.concat(
                        IntStream.range(0, rows.length).map(i -> rows[i] * side + cols[i]),
                        IntStream.range(0, side * side))
                .distinct()
                .toArray();
    }

    private static int[] swapped(int[] tiles, int first, int second) {
        int[] copy = tiles.clone();
        copy[first] = tiles[second];
        copy[second] = tiles[first];
        return copy;
    }

    private static int leastCost(int[] edges, int[] tiles, int settled, int cores) {
        int least = settled == cores ? cost(edges, tiles, 3) : Integer.MAX_VALUE;
        for (int other = settled; other < tiles.length && settled < cores; other++) {
            least = Math.min(least, leastCost(edges, swapped(tiles, settled, other), settled + 1, cores));
        }
        return least;
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "annealing"})
    void theLightestEdgeGetsTheDiagonal(String mapper) {
        JsonObject result = run(cores(4, 0, 1, 10, 1, 2, 20, 2, 3, 30, 0, 3, 40, 0, 2, 5)
                + "design D { run g on FittedNoc; mapper = " + mapper + "; }");
        assertEquals(110, metric(result, "cost"));
        assertEquals(3, tiles(result, 2)[0] + tiles(result, 2)[2]);
    }

    @Test
    void theDescentEndsWhereNoSwapHelpsAndKnowsItsGap() {
        Random random = new Random(1);
        int gaps = 0;
        for (int trial = 0; trial < 8; trial++) {
            int count = 6 + trial % 4;
            int[] edges = IntStream.range(0, 3 * 16)
                    .map(i -> random.nextInt(i % 3 == 2 ? 50 : count))
                    .toArray();
            JsonObject result = run(cores(count, edges) + "design D { run g on Noc(3, 3); mapper = greedy; }");
            int[] tiles = tiles(result, 3);
            int cost = cost(edges, tiles, 3);
            assertEquals(cost, metric(result, "cost"));
            assertTrue(cost <= metric(result, "initial_cost"));
            IntStream.range(0, 81)
                    .forEach(pair -> assertTrue(cost(edges, swapped(tiles, pair / 9, pair % 9), 3) >= cost));
            int least = leastCost(edges, tiles, 0, count);
            assertEquals((cost - least) / (double) least, metric(result, "gap"), 1e-9);
            assertEquals(least, metric(run(cores(count, edges) + "design D { run g on Noc(3, 3); }"), "cost"));
            gaps += cost > least ? 1 : 0;
        }
        assertTrue(gaps > 0);
    }

    /** The least costs come with the files, from an exact search. */
    @ParameterizedTest
    @CsvSource({
        "vopd,4,4025",
        "mpeg,4,3567",
        "mwd,4,1120",
        "pip,3,640",
        "263dec,4,19.823",
        "263enc,4,230.407",
        "mp3enc,4,17.024"
    })
    void theClassicCoreGraphsGetTheirLeastCosts(String name, int side, double least) {
        JsonObject result = TaskRuns.verified(Workspace.run(new Request(
                        Request.Stage.MAP,
                        List.of(Datasets.folder("noc-core-graphs").resolve(name + ".csv")))
                .withArchitecture("Noc(rows = " + side + ", cols = " + side + ")")));
        assertEquals(least, metric(result, "cost"));
        assertEquals(0, metric(result, "gap"));
    }

    /** Every edge needs a hop, and the grid's own layout gives each just one. */
    @Test
    void aShuffledGridIsFoundAgain() {
        List<Integer> names = new ArrayList<>(IntStream.range(0, 36).boxed().toList());
        Collections.shuffle(names, new Random(1));
        int[] edges = IntStream.range(0, 30)
                .flatMap(i -> IntStream.of(
                        names.get(i), names.get(i + 6), 1, names.get(i + i / 5), names.get(i + i / 5 + 1), 1))
                .toArray();
        JsonObject result = run(cores(36, edges));
        assertEquals(60, cost(edges, tiles(result, 6), 6));
        assertEquals(result.get("mapping"), run(cores(36, edges)).get("mapping"));
    }

    @Test
    void hopsAreThoseOfTheRouting() {
        String ring = cores(5, 0, 1, 1, 1, 2, 1, 2, 3, 1, 3, 4, 1, 4, 0, 1);
        assertEquals(8, metric(run(ring + "design D { run g on Noc(1, 5); }"), "cost"));
        assertEquals(5, metric(run(ring + "design D { run g on TorusNoc(1, 5); }"), "cost"));
        // Going up and then down never passes the router that is furthest from the root.
        assertEquals(
                3,
                metric(
                        run(cores(2, 0, 1, 1) + "design D { run g on TorusNoc(1, 5, routing = up_down);"
                                + " mapping { place c0 at 0, 2; place c1 at 0, 4; } }"),
                        "flit_hops"));
    }

    @Test
    void aOneWayRingTakesTheHeavierDirectionTheShortWay() {
        JsonObject result = run(cores(2, 0, 1, 1, 1, 0, 10) + """
                architecture Ring is network {
                  tile T; grid 1, 4 of T;
                  for i in 0..<4 { links 0, i -> 0, (i + 1) % 4; }
                }
                design D { run g on Ring; mapping { place c0 at 0, 2; } }
                """);
        assertArrayEquals(new int[] {2, 1}, each(result, "col"));
        assertEquals(13, metric(result, "cost"));
        assertEquals(13, metric(result, "flit_hops"));
    }

    @Test
    void aTileWithoutATerminalGetsNoCore() {
        JsonObject result = run(cores(2, 0, 1, 7) + """
                architecture Gap extends Noc(1, 3) { tile Bare { terminals = 0; } at 0, 1 use Bare; }
                design D { run g on Gap; }
                """);
        assertEquals(14, metric(result, "cost"));
    }

    @ParameterizedTest
    @CsvSource({"false,15", "true,10"})
    void balancedRoutesAvoidTheLoadedLink(boolean balanced, int peak) {
        JsonObject result = run(cores(3, 0, 1, 10, 0, 2, 5) + "design D { run g on Noc(2, 2); balanced_routes = "
                + balanced + "; mapping { place c0 at 0, 0; place c1 at 0, 1; place c2 at 1, 1; } }");
        assertEquals(peak, metric(result, "peak_load"));
        assertEquals(20, metric(result, "cost"));
        assertEquals(
                List.of(1, 2),
                list(result.getAsJsonObject("mapping"), "routes").stream()
                        .map(route -> route.getAsJsonArray("links").size())
                        .toList());
    }
}
