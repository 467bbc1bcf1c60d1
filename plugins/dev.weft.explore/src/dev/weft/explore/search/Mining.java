package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Estimate mining: learns for which differences a cheap estimate orders two designs reliably, and discards by them. */
final class Mining {
    private final Space space;
    private final List<Goal> goals;
    private final List<Scale> scales = new ArrayList<>();
    private final List<PairGroup> pairs = new ArrayList<>();

    /** @param sample the designs whose pairs are grouped: the whole space, or a fair part of it */
    Mining(Space space, List<Goal> goals, List<Long> sample) {
        this.space = space;
        this.goals = goals;
        for (int m = 0; m < goals.size(); m++) {
            int objective = m;
            double[] gains = sample.stream()
                    .mapToDouble(design -> gain(design, objective))
                    .toArray();
            scales.add(Scale.of(gains, true));
            pairs.add(
                    PairGroup.of(Arrays.stream(gains).map(scales.get(m)::apply).toArray()));
        }
    }

    /**
     * The test for designs that are predicted to be worse than one same rival in every objective. The rivals are the
     * feasible evaluated designs, since any other might turn out not to exist.
     */
    LongPredicate discards(List<Evaluation> feasible) {
        double[][] estimates =
                feasible.stream().map(each -> estimates(each.design())).toArray(double[][]::new);
        double[][] measured =
                feasible.stream().map(each -> Pareto.gains(each, goals)).toArray(double[][]::new);
        List<PairGroup.Labels> labels = IntStream.range(0, goals.size())
                .mapToObj(m -> pairs.get(m).label(column(estimates, m), column(measured, m)))
                .toList();
        return design -> {
            double[] own = estimates(design);
            return Arrays.stream(estimates).anyMatch(rival -> isBetter(rival, own, labels));
        };
    }

    private static boolean isBetter(double[] rival, double[] own, List<PairGroup.Labels> labels) {
        for (int m = 0; m < own.length; m++) {
            if (labels.get(m).order(rival[m] - own[m]) <= 0) {
                return false;
            }
        }
        return true;
    }

    private static double[] column(double[][] rows, int index) {
        return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
    }

    private double[] estimates(long design) {
        double[] estimates = new double[goals.size()];
        Arrays.setAll(estimates, m -> scales.get(m).apply(gain(design, m)));
        return estimates;
    }

    private double gain(long design, int objective) {
        return goals.get(objective).gain(space.estimate(design, objective));
    }
}
