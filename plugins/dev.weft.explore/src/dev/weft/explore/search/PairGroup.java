package dev.weft.explore.search;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Pairs of designs whose estimates differ by similar amounts: a stretch of all the differences, sorted by size. */
final class PairGroup {
    /** The accepted risk of labelling a group in which a tenth of the pairs would disagree. */
    private static final double RISK = 0.25;

    private static final int ONE_WRONG_IN = 10;

    private final double[] gaps;
    private final int from;
    private final int to;

    /** The cut depends on no label, so it is found once. Empty if all the gaps are equal. */
    private List<PairGroup> halves;

    /** From the smallest gap of each group: 1 if estimates order its pairs rightly, -1 if wrongly, 0 if unknown. */
    record Labels(NavigableMap<Double, Integer> byGap) {
        /** The predicted sign of the true difference, or 0. */
        int order(double difference) {
            return isGap(difference)
                    ? byGap.floorEntry(Math.abs(difference)).getValue() * (int) Math.signum(difference)
                    : 0;
        }
    }

    private PairGroup(double[] gaps, int from, int to) {
        this.gaps = gaps;
        this.from = from;
        this.to = to;
    }

    /** All pairs that have two different estimates. */
    static PairGroup of(double[] estimates) {
        double[] gaps = gapsOrdered(estimates, estimates, 1);
        return new PairGroup(gaps, 0, gaps.length);
    }

    /** How many labels must agree to speak for a group of so many pairs. */
    static int labelsNeeded(int pairs) {
        long agreeing = (long) pairs * (ONE_WRONG_IN - 1) / ONE_WRONG_IN;
        double chance = 1;
        int labels = 0;
        while (labels < pairs && chance > RISK) {
            chance *= (double) (agreeing - labels) / (pairs - labels);
            labels++;
        }
        return labels;
    }

    /** Learns from the estimates and measurements of the evaluated designs. */
    Labels label(double[] estimates, double[] measured) {
        Labels labels = new Labels(new TreeMap<>());
        double[] right = gapsOrdered(estimates, measured, 1);
        double[] wrong = gapsOrdered(estimates, measured, -1);
        label(0, Double.POSITIVE_INFINITY, right, wrong, labels);
        return labels;
    }

    private void label(double least, double limit, double[] right, double[] wrong, Labels labels) {
        int agreeing = countBelow(right, limit) - countBelow(right, least);
        int opposing = countBelow(wrong, limit) - countBelow(wrong, least);
        int needed = Math.max(1, labelsNeeded(to - from));
        if (agreeing + opposing >= needed && (agreeing == 0 || opposing == 0)) {
            labels.byGap().put(least, opposing == 0 ? 1 : -1);
        } else if (agreeing + opposing > needed && !halves().isEmpty()) {
            double cut = gaps[halves.get(1).from];
            halves.get(0).label(least, cut, right, wrong, labels);
            halves.get(1).label(cut, limit, right, wrong, labels);
        } else {
            labels.byGap().put(least, 0);
        }
    }

    /** Ward's criterion: the cut that leaves the least squared error. */
    private List<PairGroup> halves() {
        if (halves == null) {
            double total = Arrays.stream(gaps, from, to).sum();
            double below = 0;
            double highest = 0;
            int best = from;
            for (int cut = from + 1; cut < to; cut++) {
                below += gaps[cut - 1];
                double score = below * below / (cut - from) + (total - below) * (total - below) / (to - cut);
                if (gaps[cut] > gaps[cut - 1] && score > highest) {
                    highest = score;
                    best = cut;
                }
            }
            halves = best == from ? List.of() : List.of(new PairGroup(gaps, from, best), new PairGroup(gaps, best, to));
        }
        return halves;
    }

    /** The sorted gaps of the pairs that the measurements order as the estimates do (1), or the other way (-1). */
    private static double[] gapsOrdered(double[] estimates, double[] measured, int agreement) {
        DoubleStream.Builder gaps = DoubleStream.builder();
        for (int i = 0; i < estimates.length; i++) {
            for (int j = 0; j < i; j++) {
                double difference = estimates[i] - estimates[j];
                if (isGap(difference)
                        && Math.signum(difference) * Math.signum(measured[i] - measured[j]) == agreement) {
                    gaps.add(Math.abs(difference));
                }
            }
        }
        return gaps.build().sorted().toArray();
    }

    private static boolean isGap(double difference) {
        return difference != 0 && Double.isFinite(difference);
    }

    private static int countBelow(double[] sorted, double limit) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < limit) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
