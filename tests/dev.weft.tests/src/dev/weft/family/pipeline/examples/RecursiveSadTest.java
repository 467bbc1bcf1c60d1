package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.metric;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecursiveSadTest {
    private static final ShippedDesign MAIN = new ShippedDesign("recursive-sad", "Main");

    @TempDir
    Path folder;

    private DesignResult match(Greys reference, Greys candidate, String settings) throws IOException {
        return MAIN.run(
                "width=%d height=%d %s".formatted(reference.width(), reference.height(), settings),
                Map.of(
                        "reference", reference.write(folder.resolve("reference.csv")),
                        "candidate", candidate.write(folder.resolve("candidate.csv"))));
    }

    private static int[] output(DesignResult result, String name) {
        return Greys.levelsOf(result.outputs().get(name));
    }

    @Test
    void theWorkedExampleGivesItsSadsAndSelections() throws IOException {
        DesignResult result = match(
                Greys.parse("1 5 9 2 7 3\n4 8 0 6 2 9\n7 1 3 8 5 0\n2 6 4 9 1 8"),
                Greys.parse("3 1 5 9 2 7\n9 4 8 2 6 2\n0 7 1 3 8 5\n8 2 6 4 9 1"),
                "window=3 traced=true direct=true");

        int[] sads = output(result, "sads");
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
        assertEquals(8, IntStream.of(output(result, "matched")).sum());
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
        assertArrayEquals(sads, output(result, "sads"));
        assertArrayEquals(map, output(result, "disparity"));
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

        assertEquals(255 * 15 * 15, output(result, "score")[7 * 16 + 7]);
        assertEquals(0, metric(result, "overflows"));
        assertEquals(16 * 16 * 16, metric(result, "differences"));
        assertEquals(4 * 16 * 16 * 16, metric(result, "additions"));
        assertTrue(Workspace.number(result, "share_of_direct_percent") <= 1.2);
    }

    @Test
    void moreUnitsShareTheStepsAndBreakTiesAlike() throws IOException {
        Greys reference = Greys.of(12, 5, (x, y) -> (x * x + y) % 2);
        Greys candidate = Greys.of(12, 5, (x, y) -> (x + y) % 3 / 2);
        int[] map = output(match(reference, candidate, "window=3"), "disparity");
        for (Map.Entry<Integer, Integer> steps : Map.of(2, 76, 4, 40, 8, 28).entrySet()) {
            DesignResult result = match(reference, candidate, "window=3 units=" + steps.getKey());

            assertEquals((long) steps.getValue(), metric(result, "steps"));
            assertArrayEquals(map, output(result, "disparity"));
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
