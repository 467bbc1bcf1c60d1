package dev.weft.report.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scale of one side of a chart, with round numbers for its ticks. */
record Axis(double low, double high, boolean logarithmic, List<Double> ticks) {
    /** Values that spread further than this crowd at one end of a linear scale. */
    private static final double WIDEST_LINEAR_RATIO = 30;

    /** Steps crowd if half of them lie within this share of a linear scale. */
    private static final double CROWDED = 0.2;

    private static final double MARGIN = 0.05;
    private static final int MOST_TICKS = 8;
    private static final int[] ROUND = {1, 2, 5};
    private static final double SMALLEST_PLAIN = 1e-4;
    private static final double LARGEST_PLAIN = 1e8;

    /** There must be a value. */
    static Axis over(double[] values) {
        return over(values, true);
    }

    /** For the values of a sweep, whose own spacing shows which scale was meant. */
    static Axis overSteps(double[] values) {
        double[] steps = Arrays.stream(values).distinct().sorted().toArray();
        return over(values, steps[steps.length / 2] - steps[0] < CROWDED * (steps[steps.length - 1] - steps[0]));
    }

    private static Axis over(double[] values, boolean mayBeLogarithmic) {
        double least = Arrays.stream(values).min().orElseThrow();
        double most = Arrays.stream(values).max().orElseThrow();
        if (mayBeLogarithmic && least > 0 && most / least > WIDEST_LINEAR_RATIO) {
            double margin = MARGIN * (Math.log10(most) - Math.log10(least));
            double low = Math.log10(least) - margin;
            double high = Math.log10(most) + margin;
            return new Axis(low, high, true, logarithmicTicks(low, high));
        }
        double margin = most > least ? MARGIN * most - MARGIN * least : least == 0 ? 1 : MARGIN * Math.abs(least);
        boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        return new Axis(least - margin, most + margin, false, linearTicks(least - margin, most + margin, whole));
    }

    private static List<Double> linearTicks(double low, double high, boolean whole) {
        double least = Math.max(high / MOST_TICKS - low / MOST_TICKS, whole ? 1 : Double.MIN_NORMAL);
        if (!Double.isFinite(least)) {
            return List.of();
        }
        int exponent = (int) Math.floor(Math.log10(least));
        BigDecimal step = IntStream.concat(Arrays.stream(ROUND), IntStream.of(10))
                .mapToObj(factor -> BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent))
                .filter(candidate -> candidate.doubleValue() >= least)
                .findFirst()
                .orElse(BigDecimal.TEN.scaleByPowerOfTen(exponent));
        BigDecimal first =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        return Stream.iterate(first, step::add)
                .limit(MOST_TICKS + 1)
                .map(BigDecimal::doubleValue)
                .filter(tick -> tick <= high)
                .toList();
    }

    private static List<Double> logarithmicTicks(double low, double high) {
        int[] factors = (high - low) * ROUND.length <= MOST_TICKS ? ROUND : new int[] {1};
        int stride = (int) Math.ceil((high - low) / MOST_TICKS);
        return IntStream.iterate((int) Math.floor(low), exponent -> exponent <= high, exponent -> exponent + stride)
                .boxed()
                .flatMap(exponent -> Arrays.stream(factors).mapToObj(factor -> BigDecimal.valueOf(factor)
                        .scaleByPowerOfTen(exponent)
                        .doubleValue()))
                .filter(tick -> Math.log10(tick) >= low && Math.log10(tick) <= high)
                .toList();
    }

    /** From 0 at the low end to 1 at the high end. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    static String label(double tick) {
        BigDecimal exact = BigDecimal.valueOf(tick).stripTrailingZeros();
        boolean plain = tick == 0 || Math.abs(tick) >= SMALLEST_PLAIN && Math.abs(tick) < LARGEST_PLAIN;
        return plain
                ? exact.toPlainString()
                : exact.toString().replace("E+", "e").replace('E', 'e');
    }
}
