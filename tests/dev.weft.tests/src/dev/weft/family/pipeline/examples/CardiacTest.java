package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.number;
import static dev.weft.family.pipeline.examples.ShippedDesign.element;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CardiacTest {
    private static final ShippedDesign CARDIAC = new ShippedDesign("learned-exploration/cardiac.weft", "Cardiac");
    private static final ShippedDesign FPGA = new ShippedDesign("learned-exploration/cardiac.weft", "FpgaStage");
    private static final ShippedDesign CONDITIONING =
            new ShippedDesign("learned-exploration/cardiac.weft", "Conditioning");
    private static final int LENGTH = 24;

    @TempDir
    Path folder;

    /** Runs a video of 5 by 5 pixels, whose brightness is given by pixel and frame. */
    private DesignResult conditioned(String settings, ToDoubleBiFunction<Integer, Integer> video) throws IOException {
        StringJoiner samples = new StringJoiner("\n");
        for (int i = 0; i < 25 * LENGTH; i++) {
            samples.add(Long.toString(Math.round(video.applyAsDouble(i % 25, i / 25))));
        }
        Path file = Files.writeString(folder.resolve("video.csv"), samples.toString());
        return CONDITIONING.run("width=5 height=5 " + settings, Map.of("video", file));
    }

    /** A raised cosine of 12 frames, from 0 to 1. */
    private static double beat(double frame) {
        return Math.abs(frame - 10) < 6 ? (1 + Math.cos(Math.PI * (frame - 10) / 6)) / 2 : 0;
    }

    @Test
    void theFpgaGivesABatchAtOneSampleACycle() {
        assertEquals(102_400_000 / 125e6, number(FPGA.run(""), "batch_s"), 0.001);
    }

    @Test
    void theSystemKeepsUpWithTheCamera() {
        DesignResult result = CARDIAC.run("seconds=3");

        assertEquals(1024, number(result, "video_fps"), 1e-3);
        assertEquals(1 + 0.86, number(result, "latency_s"), 0.001);
    }

    @Test
    void samplesOf32BitsDoNotFitTheLink() throws IOException {
        Diagnostic error = CARDIAC.assertRefused("normalise=FPGA", "the link `fpga_link` cannot carry `send[3].y");

        String line = Files.readAllLines(ShippedDesign.path("learned-exploration/cardiac-timing.weft"))
                .get(error.location().line() - 1);
        assertTrue(line.contains("via = fpga_link"), line);
    }

    @Test
    void theyFitALinkThatIsTwiceAsFast() {
        DesignResult result = CARDIAC.run("normalise=FPGA bandwidth=500MB/s seconds=2");

        assertEquals(1024, number(result, "video_fps"), 1e-3);
    }

    @Test
    void lagsOfNoPatternAreRecovered() throws IOException {
        double[] delays =
                IntStream.range(0, 25).mapToDouble(p -> p * p * 7 % 41 - 20).toArray();
        int dark = 1;
        int still = 23;

        DesignResult result = conditioned("", (pixel, frame) -> {
            double light = pixel == dark ? 70 : 150 + 4 * pixel;
            return pixel == still ? light : light * (1 - 0.3 * beat(frame - delays[pixel] / 10));
        });

        for (int pixel = 0; pixel < 25; pixel++) {
            boolean isUsed = pixel != dark && pixel != still;
            assertEquals(isUsed ? delays[pixel] - delays[12] : 0, element(result, "lags", pixel), isUsed ? 1 : 0);
        }
        // Once shifted, all pixels show the centre's beat, which the interpolation delays by four frames.
        for (int frame = 0; frame < LENGTH; frame++) {
            double median = IntStream.rangeClosed(frame - 3, frame + 3)
                    .mapToDouble(t -> beat(Math.min(t, LENGTH - 1) - 4 - delays[12] / 10))
                    .sorted()
                    .toArray()[3];
            assertEquals(30 * median, element(result, "conditioned", frame) / 100, 0.5);
        }
        assertEquals(1, number(result, "samples_per_cycle"));
    }

    @Test
    void theTimingModelHasTheRateOfTheRealPaths() throws IOException {
        double real = number(conditioned("paths=4", (pixel, frame) -> 200 - 50 * beat(frame)), "samples_per_cycle");
        double seconds = number(FPGA.run("paths=4"), "batch_s");

        assertEquals(4 / 9.0, real, 0.005);
        assertEquals(real, 102_400_000 / (seconds * 125e6), 0.005);
    }

    @Test
    void aRestingPixelHasNoRipple() {
        DesignResult result = CONDITIONING.run("width=5 height=5 length=48 across=7 down=-1");

        assertEquals(0, element(result, "conditioned", 3));
        assertEquals(0, number(result, "lag_error"), 1);
    }
}
