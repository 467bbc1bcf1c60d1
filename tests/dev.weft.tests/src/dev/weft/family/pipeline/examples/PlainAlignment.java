package dev.weft.family.pipeline.examples;

import java.util.stream.IntStream;

/** The best cell of an optical-map alignment, in floating point, and the sum of all cells. */
record PlainAlignment(double score, int row, int column, double sum) {
    /** A fragment is its labels and then its end. */
    static PlainAlignment of(double[] across, double[] down, double c0) {
        double[] x = fromLeft(across);
        double[] y = fromLeft(down);
        int m = across.length - 1;
        int n = down.length - 1;
        double[][] table = new double[n + 1][m + 1];
        PlainAlignment best = new PlainAlignment(Double.NEGATIVE_INFINITY, 0, 0, 0);
        double sum = 0;
        for (int i = 1; i <= n; i++) {
            for (int j = 1; j <= m; j++) {
                double cell = Math.max(
                        boundary(x, y, j, i, c0), boundary(fromRight(x), fromRight(y), m + 1 - j, n + 1 - i, c0));
                for (int g = Math.max(1, i - 4); g < i; g++) {
                    for (int h = Math.max(1, j - 4); h < j; h++) {
                        cell = Math.max(cell, table[g][h] + local(x[j] - x[h], y[i] - y[g], j - h, i - g, c0));
                    }
                }
                table[i][j] = cell;
                sum += cell;
                best = cell > best.score ? new PlainAlignment(cell, i, j, 0) : best;
            }
        }
        return new PlainAlignment(best.score, best.row, best.column, sum);
    }

    private static double[] fromLeft(double[] fragment) {
        double[] positions = new double[fragment.length + 1];
        System.arraycopy(fragment, 0, positions, 1, fragment.length);
        return positions;
    }

    private static double[] fromRight(double[] positions) {
        int end = positions.length - 1;
        return IntStream.rangeClosed(0, end)
                .mapToDouble(k -> positions[end] - positions[end - k])
                .toArray();
    }

    private static double boundary(double[] x, double[] y, int j, int i, double c0) {
        if (i > 4 && j > 4) {
            return Double.NEGATIVE_INFINITY;
        }
        return x[j] < y[i] ? start(x[j], j, y, i, c0) : start(y[i], i, x, j, c0);
    }

    private static double start(double x, int j, double[] y, int i, double c0) {
        int least = IntStream.rangeClosed(0, i)
                .filter(k -> y[i] - y[k] <= x)
                .findFirst()
                .orElseThrow();
        double best = end(x, j, i + 1 - Math.max(1, least));
        for (int k = least; k < i; k++) {
            double mean = (x + y[i] - y[k]) / 2;
            best = Math.max(best, end(mean, j, i - k) + local(x, y[i] - y[k], 1, 1, c0) - local(mean, mean, 1, 1, c0));
        }
        return best;
    }

    private static double local(double x, double y, int m, int n, double c0) {
        double s = Math.max(0, x - 0.001) + Math.max(0, y - 0.001);
        double penalty = c0 - Math.pow(x - y, 2) / (0.0449 * (x + y)) - 1.5083 * (m + n) + 0.0931 * s;
        return 0.9144 - 0.0705 * s + Math.max(penalty, -8.1114);
    }

    private static double end(double x, int m, int n) {
        return 2 * 0.0226 * Math.max(0, x - 0.001) + 0.3992 - 1.5083 * (m + n - 2);
    }
}
