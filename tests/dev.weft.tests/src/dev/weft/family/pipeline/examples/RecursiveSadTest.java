package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.metric;
import static dev.weft.family.pipeline.examples.ShippedDesign.integers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.report.Illustrated;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Shape;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursiveSadTest {
    private static final ShippedDesign MAIN = new ShippedDesign("recursive-sad/main.weft", "Main");

    @TempDir
    Path folder;

    private DesignResult match(Greys reference, Greys candidate, String settings) throws IOException {
        return MAIN.run(
                "width=%d height=%d %s".formatted(reference.width(), reference.height(), settings),
                Map.of(
                        "reference", reference.write(folder.resolve("reference.csv")),
                        "candidate", candidate.write(folder.resolve("candidate.csv"))));
    }

    @Test
    void theWorkedExampleGivesItsSadsAndSelections() throws IOException {
        DesignResult result = match(
                Greys.parse("1 5 9 2 7 3\n4 8 0 6 2 9\n7 1 3 8 5 0\n2 6 4 9 1 8"),
                Greys.parse("3 1 5 9 2 7\n9 4 8 2 6 2\n0 7 1 3 8 5\n8 2 6 4 9 1"),
                "window=3 traced=true direct=true");

        int[] sads = integers(result, "sads");
        assertArrayEquals(
                Greys.parse("""
                        42 44 42 44  44 40 41 48
                         2  2  2  0   2  2  2  0
                        44 42 46 42  40 41 50 52
                        32 30 28 26  27 31 24 21
                        34 34 34 32  41 41 41 39
                        30 32 32 28  19 26 27 29
                        """).levels(),
                Greys.of(8, 6, (i, d) -> sads[24 * d + 6 * (1 + i / 4) + 1 + i % 4])
                        .levels());
        assertEquals("0 0 0 0 0 0 0 1 1 1 -3 0 0 1 1 1 -3 0 0 0 0 0 0 0", Workspace.output(result, "disparity"));
        assertEquals(8, IntStream.of(integers(result, "matched")).sum());
        assertEquals(39, metric(result, "steps"));
    }

    @ParameterizedTest
    @CsvSource({
        "width=7 height=7 window=3 disparities=1, 13",
        "width=7 height=7 window=1 disparities=2 drain=3, 23",
        "width=7 height=7 window=3, 55",
        "width=24 height=20, 595"
    })
    void takesTheListedSteps(String settings, int steps) {
        assertEquals(steps, metric(MAIN.run(settings), "steps"));
    }

    @Test
    void theScheduleViewShowsADiagonalWavefront() {
        DesignResult result = MAIN.run("width=7 height=7 window=3 disparities=2");
        List<Figure> chart =
                Illustrated.sheetsOf(result).get(0).pictures().get(2).scene().figures();
        Map<Double, String> stepAt = labels(chart.stream())
                .filter(label -> label.anchor().y() < 0)
                .collect(Collectors.toMap(label -> label.anchor().x(), Shape.Label::text));
        IntFunction<String> stepsOfPe =
                pe -> labels(chart.stream().filter(row -> row.tip().endsWith("lane " + pe)))
                        .skip(1)
                        .map(label -> stepAt.get(label.anchor().x()) + ":" + label.text())
                        .collect(Collectors.joining(" "));

        assertEquals("0:0 1:0 2:0 3:0 4:0 5:0 6:0 7:1 8:1 9:1 10:1 11:1 12:1 13:1", stepsOfPe.apply(0));
        assertEquals("6:0 7:0 8:0 9:0 10:0 11:0 12:0 13:1 14:1 15:1 16:1 17:1 18:1 19:1", stepsOfPe.apply(6));
        assertEquals(20, metric(result, "steps"));
    }

    private static Stream<Shape.Label> labels(Stream<Figure> figures) {
        return figures.flatMap(figure -> figure.shapes().stream())
                .filter(Shape.Label.class::isInstance)
                .map(Shape.Label.class::cast);
    }

    @Test
    void thePublishedDesignHasThePublishedStructure() {
        DesignResult result = MAIN.run("disparities=1");

        assertEquals(511, metric(result, "lane_mux_inputs"));
        assertEquals(512, metric(result, "row_mux_inputs"));
        assertEquals(316, metric(result, "register_bits_per_pe"));
        assertEquals(512, Workspace.number(result, "local_memory_kib"));
        assertEquals(512 * 25, metric(result, "selection_bits_per_pe"));
    }

    @ParameterizedTest
    @CsvSource({"3, 56, 0", "15, 56, 0", "15, 24, -40"})
    void equalsDirectSummationOnARealPair(int window, int disparities, int lowest) throws IOException {
        Greys left = Greys.cones("im2.png", 200, 150, 56, 21);
        Greys right = Greys.cones("im6.png", 200, 150, 56, 21);
        DesignResult result = match(
                left, right, "window=%d disparities=%d lowest=%d traced=true".formatted(window, disparities, lowest));

        int half = window / 2;
        int width = left.width();
        int pixels = left.levels().length;
        int[] sads = new int[disparities * pixels];
        int[] map = new int[pixels];
        for (int y = half; y < left.height() - half; y++) {
            for (int x = half; x < width - half; x++) {
                int least = Integer.MAX_VALUE;
                for (int d = 0; d < disparities; d++) {
                    int sad = sad(left, right, x, y, lowest + d, half);
                    sads[d * pixels + y * width + x] = sad;
                    int centre = disparities == width ? (x + d) % width : x + lowest + d;
                    if (centre >= half && centre < width - half && sad < least) {
                        least = sad;
                        map[y * width + x] = centre - x;
                    }
                }
            }
        }
        assertArrayEquals(sads, integers(result, "sads"));
        assertArrayEquals(map, integers(result, "disparity"));
    }

    private static int sad(Greys left, Greys right, int x, int y, int shift, int half) {
        int sum = 0;
        for (int j = y - half; j <= y + half; j++) {
            for (int i = x - half; i <= x + half; i++) {
                sum += Math.abs(left.at(i, j) - right.at(Math.floorMod(i + shift, right.width()), j));
            }
        }
        return sum;
    }

    @Test
    void theLargestSadFitsItsWordsAndTakesFiveOperations() throws IOException {
        DesignResult result = match(Greys.of(16, 16, (x, y) -> 255), Greys.of(16, 16, (x, y) -> 0), "");

        assertEquals(255 * 15 * 15, integers(result, "score")[7 * 16 + 7]);
        assertEquals(0, metric(result, "overflows"));
        assertEquals(16 * 16 * 16, metric(result, "differences"));
        assertEquals(4 * 16 * 16 * 16, metric(result, "additions"));
        assertTrue(Workspace.number(result, "share_of_direct_percent") <= 1.2);
    }

    @Test
    void moreUnitsShareTheStepsAndBreakTiesAlike() throws IOException {
        Greys reference = Greys.of(12, 5, (x, y) -> (x * x + y) % 2);
        Greys candidate = Greys.of(12, 5, (x, y) -> (x + y) % 3 / 2);
        int[] map = integers(match(reference, candidate, "window=3"), "disparity");
        for (Map.Entry<Integer, Integer> steps : Map.of(2, 76, 4, 40, 8, 28).entrySet()) {
            DesignResult result = match(reference, candidate, "window=3 units=" + steps.getKey());

            assertEquals((long) steps.getValue(), metric(result, "steps"));
            assertArrayEquals(map, integers(result, "disparity"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "window=4, odd",
        "window=-1, odd",
        "width=14, fit",
        "height=14, fit",
        "disparities=0, disparities",
        "width=40 disparities=41, disparities",
        "units=0, units"
    })
    void refuses(String settings, String reason) {
        MAIN.assertRefused(settings, reason);
    }
}
