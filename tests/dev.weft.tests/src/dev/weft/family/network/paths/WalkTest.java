package dev.weft.family.network.paths;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkTest {
    private static DesignResult walk(String run, String members) {
        return Workspace.verified(Trajectories.IMPORTS + "design D { run " + run + "; " + members + " }");
    }

    private static DesignResult caseOf(String... settings) {
        return Trajectories.verified(Trajectories.request("main", "Main", settings));
    }

    @Test
    void theWorkedPathHasItsCostItsTimeAndItsNodes() {
        DesignResult result = walk("path_cost(4, 4, 3) on Fabric(2, 2, 4, 4, 3)", """
                data map = [for cell in 1..16: cell];
                data path = [[0.5, 0.5], [3.5, 2.75], [3.5, 3.5]];
                path_stream Host;""");
        assertEquals(37.041667, Trajectories.number(result, "best_cost"), 1e-4);
        assertEquals(7, Trajectories.number(result, "path_visits"));
        assertEquals(510, Trajectories.number(result, "path_work"));
        assertArrayEquals(new double[] {2 * 70, 70, 70 + 20, 3 * 70}, Trajectories.numbers(result, "node_work"));
        assertTrue(Workspace.metric(result, "loading_cycles") > 2 * 16);
    }

    /** Each of 64 pieces would hold the chain for 12 cycles or more. */
    @Test
    void nodesWithoutCellsGetNoPieceOfTheMap() {
        DesignResult result = walk(
                "path_cost(1, 1, 2) on Fabric(8, 8, 1, 1, 2)",
                "data map = fill(1); data path = fill(0); path_stream Host;");
        assertTrue(Workspace.metric(result, "loading_cycles") < 64 * 12);
    }

    @ParameterizedTest
    @CsvSource({"4, 0, 7, 8, 0", "4, 1, 6, 9, 1", "6, 0, 11, 11, 0"})
    void foldingGivesTheseCellsToOneNode(int nodes, int first, int second, int third, int node) {
        DesignResult result =
                walk("path_cost(1, 12, 2) on Fabric(1, " + nodes + ", 1, 12, 2)", """
                data map = fill(1);
                data path = [[%1$d, 0], [%1$d, 0]];
                path_stream Host { count = 3; others = [for x in [%2$d, %3$d]: [[x, 0], [x + 0.5, 0]]]; }
                """.formatted(first, second, third));
        double[] work = new double[nodes];
        work[node] = 3 * 70;
        assertArrayEquals(work, Trajectories.numbers(result, "node_work"));
    }

    @Test
    void aPathThroughACornerStepsInXFirst() {
        DesignResult result = walk(
                "path_cost(2, 2, 2) on Fabric(2, 2, 2, 2, 2)",
                "data map = [1, 100, 100, 3]; data path = [[0.5, 0.5], [1.5, 1.5]]; path_stream Host;");
        assertEquals(2 * Math.sqrt(2), Trajectories.number(result, "best_cost"), 1e-4);
        assertArrayEquals(new double[] {70, 70, 0, 70}, Trajectories.numbers(result, "node_work"));
    }

    @Test
    void legsAlongGridLinesAndFromCornersAgreeWithTheKernel() {
        DesignResult result = walk("path_cost(5, 5, 3) on Fabric(2, 3, 5, 5, 3)", """
                data map = random(0, 255);
                data path = fill(0);
                path_stream Host {
                  count = 626;
                  period = 1000;
                  others = [for n in 0..<625: [[n % 5, n / 5 % 5], [n / 25 % 5, n / 125], [2.5, 2]]];
                }""");
        assertEquals(626, Workspace.metric(result, "paths_completed"));
    }

    /** Lengths of 1, 1 and 0.75, with the values 2, 7 and -3 and the slopes 1, -4 and 2. */
    @ParameterizedTest
    @CsvSource({
        "'1,0,0,0,0', 6.75",
        "'0,1,0,0,0', -1.5",
        "'0,0,1,0,0', 2.5",
        "'0,0,0,1,0', 7",
        "'0,0,0,0,1', -3",
        "'2,0,1,-1,0', 9"
    })
    void theOtherCostsAreKernelsToo(String weights, double expected) {
        DesignResult result =
                walk("field_cost(3, 3, 2, [%1$s]) on FieldFabric(2, 3, 2, [%1$s])".formatted(weights), """
                data map = [for row in 0..2: [[2, 1, 9], [7, -4, 9], [-3, 2, 9]]];
                data path = [[0, 0.5], [2.75, 0.5]];
                path_stream Host;""");
        assertEquals(expected, Trajectories.number(result, "best_cost"), 1e-5);
    }

    @ParameterizedTest
    @CsvSource({"A, 375", "B, 545", "C, 467", "D, 425", "E, 367"})
    void eachCaseCrossesItsCells(String name, int cells) {
        DesignResult result = caseOf("case=" + name, "count=2", "fifo_words=1024");
        assertEquals(cells, Trajectories.number(result, "path_visits"));
        assertEquals(70 * cells + 40, Trajectories.number(result, "path_work"));
    }

    @Test
    void caseADropsPacketsAtItsRateAndNoneAtALightLoad() {
        assertTrue(Trajectories.number(caseOf("count=60"), "drop_share") > 0.1);
        assertEquals(0, Trajectories.number(caseOf("count=15", "period=3000"), "drop_share"));
    }

    /** At periods below about 140 the chain is the limit, and further paths wait at the host. */
    @Test
    void beyondSaturationMorePathsOnlyMakeMoreDrops() {
        double[] rates = IntStream.of(2000, 200, 160)
                .mapToObj(period ->
                        walk("path_cost(8, 8, 3) on Fabric(2, 2, 8, 8, 3, 16, timeout = 100)", """
                        data map = fill(1);
                        data path = fill(0);
                        path_stream Host { count = 300; scatter = [8]; period = %d; }""".formatted(period)))
                .flatMapToDouble(result ->
                        Stream.of("path_rate", "drop_share").mapToDouble(name -> Trajectories.number(result, name)))
                .toArray();
        assertEquals(1e6 / 2000, rates[0], 5);
        assertEquals(0, rates[1]);
        assertTrue(rates[3] > 0.2 && rates[5] >= rates[3], Arrays.toString(rates));
        assertTrue(rates[4] < 1.1 * rates[2], Arrays.toString(rates));
    }

    @Test
    void theCostsOnARealRasterDoNotDependOnTheArray() {
        String members = """
                data map = "%s";
                data path = fill(0);
                path_stream Host {
                  count = 1000;
                  period = 3000;
                  scatter = [20];
                  others = [for n in 1..999: [for point in 1..3: [n * 97 %% 450, n * 61 %% 375]]];
                }""".formatted(
                        Datasets.folder("middlebury-cones").resolve("disp2.png").toAbsolutePath());
        double[][] costs = IntStream.of(2, 4, 8)
                .mapToObj(size -> walk(
                        "path_cost(375, 450, 3, 7) on Fabric(%1$d, %1$d, 375, 450, 3, fraction = 7)".formatted(size),
                        members))
                .map(result -> Trajectories.numbers(result, "costs"))
                .toArray(double[][]::new);
        assertEquals(1000, Arrays.stream(costs[0]).filter(Double::isFinite).count());
        assertArrayEquals(costs[0], costs[1]);
        assertArrayEquals(costs[0], costs[2]);
    }

    @Test
    void theNodesFiguresPredictTheSynthesisedArray() {
        DesignResult result = Trajectories.verified(Trajectories.request("main", "Raster", "count=1"));
        assertEquals(61_634, Workspace.metric(result, "fpga_registers"), 0.05 * 61_634);
        assertEquals(139_942, Workspace.metric(result, "fpga_luts"), 0.05 * 139_942);
        assertEquals(128, Workspace.metric(result, "fpga_brams"));
        assertTrue(result.notes().toString().contains("calibrated"));
    }

    @Test
    void aCircularWaitEndsInADropOrInAReport() {
        String source = Trajectories.IMPORTS + """
                design D {
                  run path_cost(2, 2, 9) on Fabric(2, 2, 2, 2, 9, fifo_words = 16, timeout = %d);
                  data map = fill(1);
                  data path = [for n in 0..8: [(n + 1) / 2 %% 2, n / 2 %% 2]];
                  path_stream Host { count = 8; period = 1; }
                }""";
        DesignResult result = Workspace.verified(source.formatted(1000));
        assertEquals(8, Workspace.metric(result, "paths_sent"));
        assertTrue(Trajectories.number(result, "drop_share") > 0);
        String message = Workspace.error(source.formatted(0)).message();
        assertTrue(message.contains("deadlocked"), message);
        assertTrue(message.contains("the left FIFO of (0, 1) waits for room in the upper FIFO of (1, 1)"), message);
    }
}
