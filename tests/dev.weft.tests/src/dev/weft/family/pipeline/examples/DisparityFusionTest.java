package dev.weft.family.pipeline.examples;

import static dev.weft.family.pipeline.examples.ShippedDesign.integers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.family.pipeline.examples.PlainStereo.Choices;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The stereo pipeline as a whole. */
class DisparityFusionTest {
    private static final ShippedDesign MAIN = new ShippedDesign("disparity-fusion/main.weft", "Main");

    @TempDir
    private Path folder;

    private Path save(String name, BufferedImage image) throws IOException {
        Path file = folder.resolve(name + ".png");
        ImageIO.write(image, "png", file.toFile());
        return file;
    }

    /** Waves with noise, and a nearly black corner, where the variance is least and the coefficients are greatest. */
    private static BufferedImage waves(int width, int height, int view) {
        Random random = new Random(view);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int place = x + view * (x > width / 2 ? 7 : 3);
                int rgb = 0;
                for (int colour = 0; colour < 3; colour++) {
                    double wave = 120 + 25 * Math.sin(0.02 * place * (place + 9) / 3 + 0.3 * y + colour);
                    rgb = rgb << 8 | (x > width - 9 && y < 7 ? 0 : (int) wave) + random.nextInt(4);
                }
                image.setRGB(x, y, rgb);
            }
        }
        return image;
    }

    static Stream<Arguments> configurations() {
        return Stream.of(
                Arguments.of(16, 40, 14, new Choices(2, 0, 280, 96, 4, 8192, false, false)),
                Arguments.of(64, 70, 11, new Choices(2, 3, -1, 64, 2, 8192, true, true)),
                Arguments.of(16, 30, 5, new Choices(1, 2, 200, 80, 1, 2, false, false)));
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void everyStageEqualsThePlainMethod(int disparities, int width, int height, Choices choices) throws IOException {
        BufferedImage left = waves(width, height, 0);
        BufferedImage right = waves(width, height, 1);
        String settings = "width=%d height=%d disparities=%d frame_count=2 probe=true %s"
                .formatted(width, height, disparities, choices.settings());

        DesignResult result = MAIN.run(settings, Map.of("left", save("left", left), "right", save("right", right)));

        new PlainStereo(width, height, disparities, choices)
                .stages(left, right)
                .forEach((name, expected) -> assertArrayEquals(expected, integers(result, name), name));
        assertEquals((width + 4) * (height + 4), Workspace.metric(result, "frame_cycles"));
        assertFalse(result.metrics().containsKey("bad_percent"), "the pair came without a truth");
    }

    @Test
    void halfTheLanesFindAGeneratedSceneNearlyAsWell() {
        String settings = "width=160 height=96 disparities=16 arbitrate=false";
        DesignResult half = MAIN.run(settings);
        DesignResult all = MAIN.run(settings + " stride=1");

        assertTrue(Workspace.number(half, "bad_percent") < 3);
        assertEquals(
                Workspace.number(all, "unrefined_bad_percent"), Workspace.number(half, "unrefined_bad_percent"), 2);
    }

    @ParameterizedTest
    @CsvSource({"16,14945,11012,107,66", "32,27806,19779,147,130", "64,51752,35807,227,258"})
    void theResourcesAreThePapers(String disparities, int luts, int registers, int brams, int dsps) {
        DesignResult result = MAIN.map("disparities=" + disparities);

        assertEquals(dsps, Workspace.number(result, "dsps"));
        assertEquals(brams, Workspace.number(result, "brams"));
        assertEquals(luts, Workspace.number(result, "luts"), 0.05 * luts);
        assertEquals(registers, Workspace.number(result, "flip_flops"), 0.05 * registers);
    }

    /** One pixel can only have disparity 0, which is bad against a truth of 2. */
    @Test
    void aUsersTruthIsScoredBesideThePublishedFigure() throws IOException {
        BufferedImage pixel = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
        pixel.getRaster().setSample(0, 0, 0, 8);
        Path file = save("pixel", pixel);

        DesignResult result = MAIN.run(
                "width=1 height=1 disparities=2 pair=cones", Map.of("left", file, "right", file, "truth", file));

        assertEquals(
                List.of("9.41 100.0"),
                result.published().stream()
                        .filter(figure -> figure.measured().isPresent())
                        .map(figure -> figure.value() + " " + figure.measured().getAsDouble())
                        .toList());
    }

    @Test
    void anOddRangeIsRefused() {
        MAIN.assertRefused("disparities=15", "`disparities` is even");
    }
}
