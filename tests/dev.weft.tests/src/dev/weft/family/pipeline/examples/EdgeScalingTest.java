package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static dev.weft.family.pipeline.examples.ShippedDesign.integers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeScalingTest {
    private static final ShippedDesign MAIN = new ShippedDesign("edge-scaling/main.weft", "Main");
    private static final ShippedDesign QUALITY = new ShippedDesign("edge-scaling/quality.weft", "Quality");

    @TempDir
    Path folder;

    private int[] scale(Greys image, int width, int height, boolean sharpen) throws IOException {
        String settings = "width=%d height=%d target_width=%d target_height=%d sharpen=%b"
                .formatted(image.width(), image.height(), width, height, sharpen);
        DesignResult result = MAIN.run(settings, Map.of("image", image.write(folder.resolve("image.csv"))));
        return integers(result, "scaled");
    }

    @ParameterizedTest
    @CsvSource({
        "true, 10 10 10 10 19 117 225 240 240 240 240",
        "false, 10 10 10 10 36 120 200 240 240 240 240",
        "true, 10 10 10 10 12 40 117 225 236 240 240 240 240",
        "true, 10 10 40 225 240 240"
    })
    void scalesTheWorkedEdge(boolean sharpen, String levels) throws IOException {
        Greys source = Greys.parse("10 10 10 40 200 240 240 240");
        Greys row = Greys.parse(levels);

        assertArrayEquals(
                Greys.of(row.width(), 8, row::at).levels(), scale(Greys.of(8, 8, source::at), row.width(), 8, sharpen));
    }

    @Test
    void scalesTheWorkedSquare() throws IOException {
        assertArrayEquals(
                Greys.parse("0 15 106 231 250\n7 28 113 230 253\n43 53 110 186 196\n119 95 99 115 87\n3 3 95 251 0")
                        .levels(),
                scale(Greys.parse("0 50 200 250\n10 60 210 255\n100 100 100 100\n255 0 255 0"), 5, 5, true));
    }

    /** Row y of the source lights column y alone, so that row y of the target shows that column's overlaps. */
    @ParameterizedTest
    @CsvSource({
        "8, 0 0 1 2 2 3 4 5 5 6 7, 8 2 5 8 1 4 8 8 3 7 8",
        "8, 0 0 1 1 2 3 3 4 4 5 6 6 7, 8 3 8 1 6 8 4 8 2 8 8 5 8",
        "4, 0 1 3 4 5 7, 4 3 4 4 2 4"
    })
    void placesTheWorkedWindows(int window, String columns, String overlaps) throws IOException {
        Greys m = Greys.parse(columns);
        Greys left = Greys.parse(overlaps);
        Greys expected = Greys.of(
                m.width(),
                8,
                (k, y) -> y == m.at(k, 0) ? left.at(k, 0) : y == m.at(k, 0) + 1 ? window - left.at(k, 0) : 0);

        assertArrayEquals(expected.levels(), scale(Greys.of(8, 8, (x, y) -> x == y ? window : 0), m.width(), 8, false));
    }

    /** Each pair of sizes is along x of a strip. Along y, the strips also go to both extremes, and against x. */
    @ParameterizedTest
    @CsvSource({
        "400, 512, 8, 10, 98, 25, 32",
        "600, 512, 4, 7, -105, 27, 23",
        "256, 512, 8, 16, 8, 12, 24",
        "512, 640, 8, 10, 2, 30, 11",
        "64, 512, 32, 65, -7, 3, 24",
        "512, 64, 1, 1, -7, 40, 5"
    })
    void equalsThePlainScalerOnAPhotograph(
            int width, int targetWidth, int window, int pitch, int residue, int height, int targetHeight)
            throws IOException {
        PlainScaler.Axis axis = PlainScaler.axis(width, targetWidth);
        assertEquals(List.of(window, pitch, residue), List.of(axis.window(), axis.pitch(), axis.residue()));
        Greys photograph = Greys.cones("im2.png", 50, 180, 400, 2 * height);
        Greys strip = Greys.of(width, height, (x, y) -> photograph.at(x % 400, y + x / 400 * height));

        assertArrayEquals(
                PlainScaler.scale(strip, targetWidth, targetHeight).levels(),
                scale(strip, targetWidth, targetHeight, true));
    }

    @ParameterizedTest
    @CsvSource({"2, 128", "5, 50", "9, 23"})
    void aConstantImageStaysConstantWithEveryWindow(int width, int height) throws IOException {
        assertArrayEquals(
                Greys.of(width, height, (x, y) -> 255).levels(),
                scale(Greys.of(16, 16, (x, y) -> 255), width, height, true));
    }

    @Test
    void equalSizesReturnTheInputWithoutSharpening() throws IOException {
        Greys image = Greys.of(2, 9, (x, y) -> (91 * x + 57 * y * y) % 256);

        assertArrayEquals(image.levels(), scale(image, 2, 9, false));
    }

    /** `Main` itself expects the same of the published job, which has 16 times the pixels. */
    @Test
    void anEnlargementTakesACycleForEachPixel() {
        DesignResult result = MAIN.run("width=64 height=192 frequency=109MHz");

        assertEquals(7, metric(result, "depth"));
        assertEquals(1, metric(result, "line_buffers"));
        assertEquals(0, metric(result, "output_stalls"));
        assertEquals(19_200, metric(result, "cycles"), 0.005 * 19_200);
        assertEquals(metric(result, "cycles") / 109e3, number(result, "time_ms"), 1e-5);
    }

    @Test
    void aReductionIsBoundByItsPort() {
        DesignResult result = MAIN.run("width=64 height=48 target_width=16 target_height=12");

        // Every row passes once, and the last again as its own lower neighbour.
        assertEquals(64 * 49, metric(result, "port_reads"));
        assertEquals(64 * 49, metric(result, "cycles"), 16);
        assertEquals(
                metric(result, "cycles") - metric(result, "latency") + 1 - 16 * 12, metric(result, "output_stalls"));
    }

    @Test
    void aPhotographComesBackBetterThanByNearestAndBilinear() throws IOException {
        Path photograph = Greys.cones("im6.png", 160, 140, 128, 96).write(folder.resolve("original.csv"));
        DesignResult result = QUALITY.run("original_width=128 original_height=96", Map.of("original", photograph));

        assertTrue(number(result, "psnr") > number(result, "bilinear_psnr"));
        assertTrue(number(result, "psnr") > number(result, "nearest_psnr"));
    }

    @ParameterizedTest
    @CsvSource({
        "width=1 target_width=4, at least 2",
        "height=8 target_height=1, at least 2",
        "width=17 target_width=2, 1/8 to 8",
        "height=4 target_height=33, 1/8 to 8"
    })
    void refuses(String settings, String reason) {
        MAIN.assertRefused(settings, reason);
    }
}
