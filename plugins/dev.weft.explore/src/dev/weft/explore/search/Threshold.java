package dev.weft.explore.search;

import java.util.List;

/**
 * How far the forests can be wrong about an objective, learned from the pairs of evaluated designs that they put in the
 * wrong order.
 *
 * @param candidates how many such pairs there are
 * @param delta the largest of their predicted differences, each widened by its spread over the forests
 */
record Threshold(int candidates, double delta) {
    private static final double MAX_QUANTILE = 8;

    static Threshold learn(List<double[]> forests, double[] measured, int[] rows, double quantile) {
        int candidates = 0;
        double delta = 0;
        double[][] predictions = forests.toArray(double[][]::new);
        for (int better : rows) {
            for (int worse : rows) {
                if (measured[better] <= measured[worse]) {
                    continue;
                }
                double sum = 0;
                double squares = 0;
                for (double[] forest : predictions) {
                    double difference = forest[worse] - forest[better];
                    sum += difference;
                    squares += difference * difference;
                }
                if (sum > 0) {
                    double mean = sum / predictions.length;
                    double variance = Math.max(0, squares / predictions.length - mean * mean);
                    delta = Math.max(delta, mean + quantile * Math.sqrt(variance));
                    candidates++;
                }
            }
        }
        return new Threshold(candidates, delta);
    }

    /** The standard normal quantile of a probability of at least a half, by bisection. */
    static double quantile(double probability) {
        double low = 0;
        double high = MAX_QUANTILE;
        for (int step = 0; step < Double.SIZE; step++) {
            double middle = (low + high) / 2;
            if (normalProbability(middle) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A half, plus the density times z + z^3 / 3 + z^5 / 15 and so on. */
    private static double normalProbability(double z) {
        double sum = 0;
        double term = z;
        for (int odd = 3; sum + term > sum; odd += 2) {
            sum += term;
            term *= z * z / odd;
        }
        return 0.5 + sum * StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
