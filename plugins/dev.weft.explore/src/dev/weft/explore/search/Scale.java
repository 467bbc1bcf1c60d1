package dev.weft.explore.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** Maps values to numbers in the same order that are easier to learn from: the given ones span 0 to 1. */
record Scale(int sign, double least, double range) {
    /** Values that are not finite are ignored. Logarithms are taken only if all others have one sign. */
    static Scale of(double[] values, boolean logarithmic) {
        DoubleSummaryStatistics seen =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        int sign = !logarithmic ? 0 : seen.getMin() > 0 ? 1 : seen.getMax() < 0 ? -1 : 0;
        double least = warp(sign, seen.getMin());
        double range = warp(sign, seen.getMax()) - least;
        return new Scale(sign, least, range > 0 ? range : 1);
    }

    double apply(double value) {
        return (warp(sign, value) - least) / range;
    }

    /** Halving keeps the range of any two doubles finite. */
    private static double warp(int sign, double value) {
        return sign == 0 ? value / 2 : sign * StrictMath.log(sign * value);
    }
}
