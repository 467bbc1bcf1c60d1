package dev.weft.explore.search;

import java.util.Arrays;

/** A ridge regression. Unlike a tree, it predicts values beyond those that it has seen. */
final class Trend {
    private static final int SWEEPS = 30;
    private static final double PENALTY = 0.3;

    private Trend() {}

    /** Fits the sampled rows by coordinate descent, and predicts every row. */
    static double[] predict(double[][] columns, int rows, int[] sample, double[] targets) {
        double mean = Arrays.stream(sample).mapToDouble(row -> targets[row]).sum() / sample.length;
        double[] residuals =
                Arrays.stream(sample).mapToDouble(row -> targets[row] - mean).toArray();
        double[] centres = Arrays.stream(columns)
                .mapToDouble(column ->
                        Arrays.stream(sample).mapToDouble(row -> column[row]).sum() / sample.length)
                .toArray();
        double[] weights = new double[columns.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int c = 0; c < columns.length; c++) {
                double slope = -PENALTY * weights[c];
                double curvature = PENALTY;
                for (int i = 0; i < sample.length; i++) {
                    double offset = columns[c][sample[i]] - centres[c];
                    slope += offset * residuals[i];
                    curvature += offset * offset;
                }
                double step = slope / curvature;
                weights[c] += step;
                for (int i = 0; i < sample.length; i++) {
                    residuals[i] -= step * (columns[c][sample[i]] - centres[c]);
                }
            }
        }
        double[] trend = new double[rows];
        Arrays.fill(trend, mean);
        for (int c = 0; c < columns.length; c++) {
            for (int row = 0; row < rows; row++) {
                trend[row] += weights[c] * (columns[c][row] - centres[c]);
            }
        }
        return trend;
    }
}
