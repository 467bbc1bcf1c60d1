package dev.weft.explore.search;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Compares predicted designs with the measured front. All values are scaled, and larger ones are better. */
final class Prospects {
    private static final int DRAWS = 48;

    /** How many deviations above its mean a design is taken to lie, once it is in the batch. */
    private static final double OPTIMISM = 0.5;

    private final double[][] means;
    private final double[][] deviations;

    /** In deviations of the trees. All designs meet the same errors, so their scores compare fairly. */
    private final double[][] errors;

    private final double[] largestErrors;
    private double[][] front;

    Prospects(List<Forecast> forecasts, List<double[]> front, long seed) {
        this.means = forecasts.stream().map(Forecast::mean).toArray(double[][]::new);
        this.deviations = forecasts.stream().map(Forecast::deviation).toArray(double[][]::new);
        this.front = front.toArray(double[][]::new);
        Random random = new Random(seed);
        errors = new double[DRAWS][means.length];
        largestErrors = new double[means.length];
        for (double[] error : errors) {
            Arrays.setAll(error, m -> random.nextGaussian());
            Arrays.setAll(largestErrors, m -> Math.max(largestErrors[m], error[m]));
        }
    }

    /** Whether some design of the front beats the row's prediction by more than the threshold in every objective. */
    boolean isBeaten(int row, double[] thresholds) {
        double[] point = new double[thresholds.length];
        Arrays.setAll(point, m -> means[m][row] + thresholds[m]);
        return lead(point) < 0;
    }

    /** How far a row is expected to lie beyond the front. If it never does, how near it comes, which is negative. */
    double promise(int row) {
        double[] point = new double[means.length];
        double atBest = lead(shift(row, largestErrors, point));
        if (atBest <= 0) {
            return atBest;
        }
        double total = 0;
        int strongest = 0;
        for (double[] error : errors) {
            shift(row, error, point);
            // The rival that beat the last draw most likely beats this one too.
            double lead = margin(point, front[strongest]);
            for (int rival = 0; rival < front.length && lead > 0; rival++) {
                double margin = margin(point, front[rival]);
                if (margin < lead) {
                    lead = margin;
                    strongest = rival;
                }
            }
            total += lead > 0 ? lead : 0;
        }
        return total / errors.length;
    }

    /** Takes a prediction for a measurement, so that the rest of a batch goes to other parts of the front. */
    void assume(int row) {
        double[] error = new double[means.length];
        Arrays.fill(error, OPTIMISM);
        front = Arrays.copyOf(front, front.length + 1);
        front[front.length - 1] = shift(row, error, new double[means.length]);
    }

    private double[] shift(int row, double[] error, double[] point) {
        for (int m = 0; m < point.length; m++) {
            point[m] = means[m][row] + error[m] * deviations[m][row];
        }
        return point;
    }

    private double lead(double[] point) {
        double lead = Double.POSITIVE_INFINITY;
        for (double[] rival : front) {
            double margin = margin(point, rival);
            lead = margin < lead ? margin : lead;
        }
        return lead;
    }

    /** By how much a point beats a rival in its best objective. */
    private static double margin(double[] point, double[] rival) {
        double margin = point[0] - rival[0];
        for (int m = 1; m < point.length; m++) {
            margin = Math.max(margin, point[m] - rival[m]);
        }
        return margin;
    }
}
