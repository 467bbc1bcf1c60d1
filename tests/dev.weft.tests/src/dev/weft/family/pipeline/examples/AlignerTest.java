package dev.weft.family.pipeline.examples;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static dev.weft.family.pipeline.examples.ShippedDesign.element;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignerTest {
    private static final ShippedDesign ALIGNER = new ShippedDesign("learned-exploration/aligner.weft", "Aligner");

    /** The step of a score with ten fraction bits. */
    private static final double STEP = 1.0 / 1024;

    @TempDir
    Path folder;

    private DesignResult align(String settings, List<double[]> fragments) throws IOException {
        return ALIGNER.run(
                settings + " count=" + fragments.size() + " labels=" + (widest(fragments) - 1), write(fragments));
    }

    private static int widest(List<double[]> fragments) {
        return fragments.stream().mapToInt(row -> row.length).max().orElseThrow();
    }

    private Map<String, Path> write(List<double[]> fragments) throws IOException {
        int width = widest(fragments);
        String table = fragments.stream()
                .map(row -> Arrays.stream(Arrays.copyOf(row, width))
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        return Map.of("fragments", Files.writeString(folder.resolve("fragments.csv"), table));
    }

    /** Stretches of one molecule, in eighths of a kilobase so that no rounding decides a boundary's candidates. */
    private static List<double[]> overlapping(int... labels) {
        Random random = new Random(6);
        int[] gaps = random.ints(100, 8, 160).toArray();
        return Arrays.stream(labels)
                .mapToObj(count -> {
                    double[] row = IntStream.range(count % 4, count % 4 + count + 1)
                            .mapToDouble(site -> (gaps[site] + random.nextInt(3)) / 8.0)
                            .toArray();
                    Arrays.parallelPrefix(row, Double::sum);
                    return row;
                })
                .toList();
    }

    @Test
    void theLikelihoodsAreTheWorkedOnes() {
        DesignResult result =
                Workspace.verified("""
                import "%s";
                function worked(out real, out rounded) {
                  var ten: fixed(21, 10) = 10;
                  real[0] = realLocal(10, 10, 1, 1, 0);  rounded[0] = local(ten, ten, 1, 1, 0, 26, 10);
                  real[1] = realLocal(10, 11, 1, 2, 0);  rounded[1] = local(ten, fixed(21, 10)(11), 1, 2, 0, 26, 10);
                  real[2] = realLocal(5, 20, 1, 1, 0);   rounded[2] = local(ten >> 1, ten + ten, 1, 1, 0, 26, 10);
                  real[3] = realEnd(10, 1, 1);           rounded[3] = end(ten, 1, 1, 26, 10);
                  real[4] = realEnd(10, 2, 3);           rounded[4] = end(ten, 2, 3, 26, 10);
                }
                kernel k(out real: f64[5], out rounded: f64[5]) { worked(real, rounded); }
                architecture A is pipeline {
                  out real: f64[5];
                  out rounded: f64[5];
                  stage s { firings = 1; fire { worked(real, rounded); } }
                }
                design Main { run k on A; }
                """.formatted(ShippedDesign.path("learned-exploration/aligner-likelihoods.weft")));

        double[] worked = {-1.650245, -4.196503, -8.959359, 0.851155, -3.673745};
        for (int i = 0; i < worked.length; i++) {
            assertEquals(worked[i], element(result, "real", i), 1e-6);
            assertEquals(worked[i], element(result, "rounded", i), STEP);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"engines=2 rows=5 units=16", "engines=1 rows=2 units=3"})
    void aUsersFragmentsAlignAsInFloatingPoint(String hardware) throws IOException {
        List<double[]> fragments = overlapping(17, 1, 14, 3, 11);

        DesignResult result = align(hardware + " c0=4", fragments);

        int pair = 0;
        double difference = 0;
        double total = 0;
        for (int a = 0; a < fragments.size(); a++) {
            for (int b = a + 1; b < fragments.size(); b++, pair++) {
                PlainAlignment exact = PlainAlignment.of(fragments.get(a), fragments.get(b), 4);
                double score = element(result, "score", pair);
                assertEquals(exact.score(), score, 8 * STEP);
                assertEquals(exact.row(), element(result, "cell", 2 * pair));
                assertEquals(exact.column(), element(result, "cell", 2 * pair + 1));
                assertEquals(exact.sum(), element(result, "checksum", pair), 0.5);
                difference += Math.abs(score - exact.score());
                total += Math.abs(exact.score());
            }
        }
        assertEquals(100 * difference / total, number(result, "error_percent"), 1e-9);
        assertEquals(0, metric(result, "overflows"));
    }

    @Test
    void longPairsSustainTwentyFiveCellsACycle() {
        DesignResult result = ALIGNER.run("labels=60 shortest=60 batches=2");

        assertEquals(2 * 10 * 60 * 60, metric(result, "cells"));
        assertEquals(25, number(result, "cells_per_cycle"), 0.1);
    }

    @Test
    void aPairTakesACycleForEachColumnOfEachStripe() throws IOException {
        DesignResult result = align("engines=1 units=8 batches=2", overlapping(40, 33));

        // Half the units take two passes over 7 stripes.
        assertEquals(2 * 7 * 40, metric(result, "frame_cycles"));
    }

    @Test
    void theWidestPublishedGapNeedsOneMoreBit() throws IOException {
        List<double[]> fragments = List.of(new double[] {5, 384, 390}, new double[] {4, 9, 20});

        assertEquals(1, metric(align("engines=1 rows=1 units=1", fragments), "overflows"));
        assertEquals(0, metric(align("engines=1 rows=1 units=1 input_bits=19", fragments), "overflows"));
    }

    @Test
    void narrowScoresSaturateAsInTheReference() throws IOException {
        DesignResult result = align("engines=1 rows=2 units=1 c0=4 score_bits=14", overlapping(16, 12));

        assertEquals(8 - STEP, element(result, "score", 0));
        assertTrue(metric(result, "overflows") > 0);
    }

    @Test
    void positionsThatFallAreRefused() throws IOException {
        ALIGNER.assertRefused(
                "engines=1 rows=1 units=1 count=2 labels=2",
                write(List.of(new double[] {5, 9, 7}, new double[] {4, 9, 20})),
                "rising positions");
    }
}
