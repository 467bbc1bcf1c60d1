package dev.weft.explore.search;

import dev.weft.explore.search.Encoding.Features;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What several regression forests predict of one quantity, for every row.
 *
 * @param forests each forest's predictions
 * @param deviation the standard deviation over all their trees
 */
record Forecast(List<double[]> forests, double[] mean, double[] deviation) {
    private static final int MAX_FACTORS = 4;

    private record Moments(double[] mean, double[] meanSquare) {}

    /**
     * Trains the forests in parallel, each from a seed of its own, so the threads do not change the result.
     *
     * @param targets the known values, which are those of the first rows
     */
    static Forecast learn(Features features, double[] targets, Learning learning, SplittableRandom random) {
        long[] seeds = random.longs(learning.forests()).toArray();
        List<Moments> forests = IntStream.range(0, seeds.length)
                .parallel()
                .mapToObj(f -> forest(features, targets, learning, f % 2 == 0, new SplittableRandom(seeds[f])))
                .toList();
        double[] mean = new double[features.rows()];
        double[] deviation = new double[features.rows()];
        for (int row = 0; row < mean.length; row++) {
            double square = 0;
            for (Moments forest : forests) {
                mean[row] += forest.mean()[row] / forests.size();
                square += forest.meanSquare()[row] / forests.size();
            }
            deviation[row] = Math.sqrt(Math.max(0, square - mean[row] * mean[row]));
        }
        return new Forecast(forests.stream().map(Moments::mean).toList(), mean, deviation);
    }

    private static Moments forest(
            Features features, double[] targets, Learning learning, boolean onTrend, SplittableRandom random) {
        int rows = features.rows();
        double[] trend = onTrend
                ? Trend.predict(features.positions(), rows, bootstrap(targets.length, 1, random), targets)
                : new double[rows];
        double[] residuals = new double[targets.length];
        Arrays.setAll(residuals, row -> targets[row] - trend[row]);
        int knobs = features.positions().length;
        int products = features.logarithms().length < 2 ? 0 : features.logarithms().length;
        double[][] columns = Arrays.copyOf(features.positions(), knobs + products);
        for (int c = knobs; c < columns.length; c++) {
            columns[c] = new double[rows];
        }
        Tree tree = new Tree(columns, rows, residuals, learning.splitShare(), random);
        Moments moments = new Moments(new double[rows], new double[rows]);
        double weight = 1.0 / learning.trees();
        for (int t = 0; t < learning.trees(); t++) {
            for (int c = knobs; c < columns.length; c++) {
                multiplyKnobs(features.logarithms(), columns[c], random);
            }
            double[] predicted = tree.predict(bootstrap(targets.length, learning.bootstrap(), random));
            for (int row = 0; row < rows; row++) {
                double value = trend[row] + predicted[row];
                moments.mean()[row] += weight * value;
                moments.meanSquare()[row] += weight * value * value;
            }
        }
        return moments;
    }

    private static int[] bootstrap(int known, double share, SplittableRandom random) {
        int[] sample = new int[(int) Math.ceil(share * known)];
        Arrays.setAll(sample, i -> random.nextInt(known));
        return sample;
    }

    /** Hardware often depends on a product or ratio of knobs, which cuts along single knobs follow badly. */
    private static void multiplyKnobs(double[][] logarithms, double[] product, SplittableRandom random) {
        Arrays.fill(product, 0);
        for (int factors = 2 + random.nextInt(MAX_FACTORS - 1); factors > 0; factors--) {
            double[] factor = logarithms[random.nextInt(logarithms.length)];
            double power = random.nextInt(4) == 0 ? -1 : 1;
            for (int row = 0; row < product.length; row++) {
                product[row] += power * factor[row];
            }
        }
    }
}
