package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The TRW-S example, against worked values and a solver in plain Java. */
class RegistrationTest {
    private static final Path EXAMPLE = ShippedDesign.path("trws-registration");
    private static final ShippedDesign MAIN = new ShippedDesign("trws-registration/main.weft", "Main");
    private static final String PLAIN_INTEGERS = "n=4 normalize=false q=16 sigma=4 tau=2 ";

    @TempDir
    Path folder;

    private final Map<String, Path> data = new HashMap<>();

    private DesignResult run(String settings) {
        return MAIN.run(settings, data);
    }

    private double[][] give(String name, double[][] rows) throws IOException {
        List<String> lines = Arrays.stream(rows)
                .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" ")))
                .toList();
        data.put(name, Files.write(folder.resolve(name + ".txt"), lines));
        return rows;
    }

    private static long[] output(DesignResult result, String name) {
        return IntStream.of(ShippedDesign.integers(result, name)).asLongStream().toArray();
    }

    private static void assertSolvesLike(PlainMessagePassing expected, DesignResult result) {
        assertArrayEquals(expected.messages(), output(result, "messages"));
        assertArrayEquals(expected.labels(), output(result, "labels"));
    }

    private void giveFourPoints() {
        data.put("x", EXAMPLE.resolve("four-x.csv"));
        data.put("y", EXAMPLE.resolve("four-y.csv"));
    }

    @Test
    void fourPointsGiveTheTwelveWorkedMessages() {
        giveFourPoints();
        DesignResult result = run(PLAIN_INTEGERS + "side=2 iterations=1 planned=64");
        assertEquals(66, number(result, "stored_mb_estimate"), 0.5);
        String backward = "0 3 3 11 0 10 0 10 16 6 0 0 0 0 12 16 8 0 6 0 0 0 0 0";
        String forward = "1 1 1 0 4 12 0 10 16 6 0 3 4 0 8 12 8 0 6 3 6 0 9 10";
        assertEquals(backward + " " + forward, Workspace.output(result, "messages"));
        assertEquals("0 3 2 1", Workspace.output(result, "labels"));
    }

    /** A node that is held to one label sends that row of the costs, less its least entry, which here is 0. */
    @ParameterizedTest
    @CsvSource({"0,32 24 10 0,1,24 32 0 8", "2,10 0 32 16,3,0 8 16 32"})
    void theCellsGenerateTheWorkedSlice(int first, String firstRow, int second, String secondRow) throws IOException {
        giveFourPoints();
        double[][] unary = new double[4][4];
        Arrays.setAll(unary[0], i -> i == first ? 0 : 1000);
        Arrays.setAll(unary[1], i -> i == second ? 0 : 1000);
        give("unary", unary);
        List<String> messages = List.of(Workspace.output(run(PLAIN_INTEGERS + "side=2 iterations=1"), "messages")
                .split(" "));
        assertEquals(firstRow, String.join(" ", messages.subList(24, 28)));
        assertEquals(secondRow, String.join(" ", messages.subList(0, 4)));
    }

    @Test
    void theEstimatesAreThePublishedOnes() {
        giveFourPoints();
        DesignResult large = run(PLAIN_INTEGERS + "planned=256");
        assertEquals("0 3 2 1", Workspace.output(large, "labels"));
        assertEquals(16.7, number(large, "headroom_estimate"), 0.05);
        assertEquals(13.4, number(large, "messages_estimate"), 0.05);
        assertEquals(72.8 * number(large, "time_ms") / 1000, number(large, "energy_j"), 1e-9);
    }

    /** Gives two noisy scans of the same random points, the second in reverse order. */
    private double[][][] giveScans(int n) throws IOException {
        Random random = new Random(n);
        double[][] points = new double[n][];
        double[][] moved = new double[n][];
        Arrays.setAll(points, i -> new double[] {random.nextDouble(), 0.6 * random.nextDouble()});
        Arrays.setAll(moved, s -> Arrays.stream(points[n - 1 - s])
                .map(place -> place + 0.01 * random.nextGaussian())
                .toArray());
        return new double[][][] {give("x", straightDistances(points)), give("y", straightDistances(moved))};
    }

    private static double[][] straightDistances(double[][] points) {
        return Arrays.stream(points)
                .map(from -> Arrays.stream(points)
                        .mapToDouble(to -> Math.sqrt(IntStream.range(0, to.length)
                                .mapToDouble(axis -> Math.pow(to[axis] - from[axis], 2))
                                .sum()))
                        .toArray())
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"32,2,1", "64,1,4", "96,1,9"})
    void theFullArrayEqualsPlainJava(int n, int iterations, int sliceCycles) throws IOException {
        double[][][] scans = giveScans(n);
        DesignResult result = run("n=" + n + " iterations=" + iterations);
        assertSolvesLike(
                new PlainMessagePassing(scans[0], scans[1], new double[n][n], 16, 24).iterate(iterations), result);
        assertEquals(sliceCycles, metric(result, "slice_cycles"));
        assertEquals(1024, metric(result, "cell_multipliers"));
        assertEquals(0, metric(result, "overflows"));
    }

    @ParameterizedTest
    @CsvSource({"8,0,nearest_last,true", "30,8,nearest_first,false"})
    void paddedAndOtherWordsEqualPlainJava(int bits, int guard, String order, boolean saturates) throws IOException {
        double[][][] scans = giveScans(11);
        Random random = new Random(bits);
        double[][] unary = new double[11][11];
        for (double[] costs : unary) {
            Arrays.setAll(costs, i -> i == 4 ? 0 : random.nextDouble());
        }
        give("unary", unary);
        DesignResult result =
                run("n=11 side=4 iterations=3 link_latency=5us bits=" + bits + " guard=" + guard + " order=" + order);
        PlainMessagePassing plain = new PlainMessagePassing(scans[0], scans[1], unary, bits, bits + guard).iterate(3);
        assertSolvesLike(plain, result);
        assertEquals(saturates, plain.saturatedWeights() > 0);
        assertEquals(saturates, metric(result, "overflows") > 0);
    }

    /**
     * A slice takes 16 cycles and the loop 100, as at n = 128; the smaller clamp tree is three levels shorter. So the
     * nodes of a pass stall for 84, 68, ..., 4 cycles, or each for 84. Nothing waits for the run's last message.
     */
    @Test
    void stallsFollowFromTheLoopAndTheHost() {
        String small = "n=16 side=4 iterations=2 update_latency=67";
        DesignResult first = run(small + " link_latency=1ns");
        DesignResult last = run(small + " link_latency=1ns order=nearest_last");
        assertEquals(16, metric(first, "slice_cycles"));
        assertEquals(4 * 264 - 84, metric(first, "array_stalls"));
        assertEquals(4 * 15 * 84 - 84, metric(last, "array_stalls"));
        assertArrayEquals(output(first, "messages"), output(last, "messages"));
    }

    @Test
    void theBaselineAndTheScoreAreInFloatingPoint() throws IOException {
        double[][][] scans = giveScans(16);
        DesignResult result = run("n=16 side=8 baseline=true");
        long[] labels = output(result, "labels");
        double longest = Arrays.stream(scans)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .max()
                .orElseThrow();
        double energy = 0;
        for (int s = 0; s < 16; s++) {
            for (int t = 0; t < s; t++) {
                double x = scans[0][(int) labels[s]][(int) labels[t]] / longest;
                double y = scans[1][s][t] / longest;
                energy += Math.exp(-Math.min(x, y) / 0.5) * Math.min(Math.abs(x - y), 0.25);
            }
        }
        assertEquals(energy, number(result, "match_energy"), 1e-9);
        assertEquals(energy, number(result, "float_energy"), 0.019 * energy);
    }

    @Test
    void aShuffledCopyIsRecovered() {
        DesignResult result = run("n=12 side=6 planned=110");
        assertEquals(12, metric(result, "correct"));
        assertEquals(464, number(result, "streamed_estimate"), 0.5);
        assertEquals(0.077, number(result, "generated_estimate"), 0.0005);
    }

    /** Neighbouring samples are about 0.15 apart. */
    @Test
    void aRolledSheetIsRegistered() {
        assertTrue(number(run("n=32 side=16 iterations=5 meshes=true"), "miss") < 0.03);
    }

    @Test
    void aUsersMeshesAreSampledAlongTheirEdges() throws IOException {
        double[][] first = giveStrip("x", 12);
        double[][] second = giveStrip("y", 9);
        DesignResult result = run("n=6 side=4 iterations=2 meshes=true prior=false "
                + "vertices_x=12 triangles_x=10 vertices_y=9 triangles_y=7");
        assertSolvesLike(new PlainMessagePassing(first, second, new double[6][6], 16, 24).iterate(2), result);
    }

    /** Gives a strip of triangles, and returns the distances of its six farthest points, by Floyd and Warshall. */
    private double[][] giveStrip(String scan, int vertices) throws IOException {
        Random random = new Random(vertices);
        double[][] places = new double[vertices][];
        double[][] faces = new double[vertices - 2][];
        Arrays.setAll(places, v -> random.doubles(3).toArray());
        Arrays.setAll(faces, f -> new double[] {f, f + 1, f + 2});
        give("faces_" + scan, faces);
        double[][] paths = straightDistances(give("mesh_" + scan, places));
        for (int v = 0; v < vertices * vertices; v++) {
            paths[v / vertices][v % vertices] += Math.abs(v / vertices - v % vertices) > 2 ? 1e9 : 0;
        }
        for (int via = 0; via < vertices; via++) {
            for (double[] from : paths) {
                for (int to = 0; to < vertices; to++) {
                    from[to] = Math.min(from[to], from[via] + paths[via][to]);
                }
            }
        }
        int[] picked = new int[6];
        double[] gaps = paths[0].clone();
        for (int i = 0; i < picked.length; i++) {
            picked[i] = IntStream.range(0, vertices)
                    .reduce((a, b) -> gaps[b] > gaps[a] ? b : a)
                    .orElseThrow();
            for (int v = 0; v < vertices; v++) {
                gaps[v] = i == 0 ? paths[picked[i]][v] : Math.min(gaps[v], paths[picked[i]][v]);
            }
        }
        return Arrays.stream(picked)
                .mapToObj(from ->
                        Arrays.stream(picked).mapToDouble(to -> paths[from][to]).toArray())
                .toArray(double[][]::new);
    }

    @Test
    void aWordThatIsTooWideIsRefused() {
        MAIN.assertRefused("bits=32", "`bits` must be from 2 to 31");
    }
}
