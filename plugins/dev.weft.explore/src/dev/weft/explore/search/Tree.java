package dev.weft.explore.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Grows extremely randomised regression trees: each feature offers one random cut, and the one that leaves the least
 * squared error is taken. The rows to predict go down a tree as it grows, so none is ever stored.
 */
final class Tree {
    private final double[][] features;
    private final double[] targets;
    private final double splitShare;
    private final SplittableRandom random;
    private final int[] rows;
    private final double[] predictions;
    private int[] sample;

    /** @param targets the values of the first rows */
    Tree(double[][] features, int rowCount, double[] targets, double splitShare, SplittableRandom random) {
        this.features = features;
        this.targets = targets;
        this.splitShare = splitShare;
        this.random = random;
        this.rows = new int[rowCount];
        this.predictions = new double[rowCount];
        Arrays.setAll(rows, row -> row);
    }

    /** Learns from a sample of the first rows, and predicts every row. The next call overwrites the result. */
    double[] predict(int[] sampledRows) {
        sample = sampledRows;
        grow(0, sample.length, 0, rows.length);
        return predictions;
    }

    private void grow(int from, int to, int firstRow, int endRow) {
        double total = 0;
        boolean uniform = true;
        for (int i = from; i < to; i++) {
            total += targets[sample[i]];
            uniform &= targets[sample[i]] == targets[sample[from]];
        }
        Cut cut = uniform ? null : bestCut(from, to, total);
        if (cut == null) {
            double mean = total / (to - from);
            for (int i = firstRow; i < endRow; i++) {
                predictions[rows[i]] = mean;
            }
            return;
        }
        int middle = cut.partition(sample, from, to);
        int middleRow = cut.partition(rows, firstRow, endRow);
        grow(from, middle, firstRow, middleRow);
        grow(middle, to, middleRow, endRow);
    }

    /** Null if no feature tells the sampled rows apart. */
    private Cut bestCut(int from, int to, double total) {
        Cut best = null;
        double highest = -1;
        int offset = features.length == 0 ? 0 : random.nextInt(features.length);
        for (int f = 0; f < features.length; f++) {
            if (best != null && splitShare < 1 && random.nextDouble() >= splitShare) {
                continue;
            }
            double[] feature = features[(f + offset) % features.length];
            double least = feature[sample[from]];
            double most = least;
            for (int i = from + 1; i < to; i++) {
                least = Math.min(least, feature[sample[i]]);
                most = Math.max(most, feature[sample[i]]);
            }
            if (most - least < Cut.RESOLUTION) {
                continue;
            }
            double at = least + random.nextDouble() * (most - least);
            double below = 0;
            int count = 0;
            for (int i = from; i < to; i++) {
                int side = Cut.isBelow(feature[sample[i]], at);
                below += side * targets[sample[i]];
                count += side;
            }
            int rest = to - from - count;
            double score = below * below / count + (total - below) * (total - below) / rest;
            if (count > 0 && rest > 0 && score > highest) {
                highest = score;
                best = new Cut(feature, at);
            }
        }
        return best;
    }

    private record Cut(double[] feature, double at) {
        /** Sums of logarithms that are closer than this differ only by rounding. */
        static final double RESOLUTION = 1e-9;

        /** 1 or 0, from the sign bit: a branch here is mispredicted half the time. */
        static int isBelow(double value, double limit) {
            return (int) (Double.doubleToRawLongBits(value - limit) >>> (Long.SIZE - 1));
        }

        /** Moves the rows below the cut to the front, and returns where the others start. */
        int partition(int[] order, int from, int to) {
            int middle = from;
            for (int i = from; i < to; i++) {
                int row = order[i];
                order[i] = order[middle];
                order[middle] = row;
                middle += isBelow(feature[row], at);
            }
            return middle;
        }
    }
}
