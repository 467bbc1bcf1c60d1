package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What has been paid for, as rows to learn from: the feasible designs, then the others.
 *
 * @param objectives the scaled values of the feasible designs, larger being better, for each objective that varies
 */
record Observations(List<Evaluation> feasible, List<Evaluation> infeasible, List<double[]> objectives) {
    static Observations of(List<Evaluation> evaluations, List<Goal> goals, boolean logarithmic) {
        List<Evaluation> feasible =
                evaluations.stream().filter(Evaluation::feasible).toList();
        List<Evaluation> infeasible =
                evaluations.stream().filter(each -> !each.feasible()).toList();
        List<double[]> objectives = new ArrayList<>();
        for (int m = 0; m < goals.size(); m++) {
            int objective = m;
            double[] gains = feasible.stream()
                    .mapToDouble(each -> Pareto.gains(each, goals)[objective])
                    .toArray();
            if (Arrays.stream(gains).anyMatch(gain -> gain != gains[0])) {
                Scale scale = Scale.of(gains, logarithmic);
                objectives.add(Arrays.stream(gains).map(scale::apply).toArray());
            }
        }
        return new Observations(feasible, infeasible, objectives);
    }

    int size() {
        return feasible.size() + infeasible.size();
    }

    Stream<Long> designs() {
        return Stream.concat(feasible.stream(), infeasible.stream()).map(Evaluation::design);
    }

    /** 1 or 0 for each row. */
    double[] feasibility() {
        return IntStream.range(0, size())
                .mapToDouble(row -> row < feasible.size() ? 1 : 0)
                .toArray();
    }

    /** The scaled objectives of the designs on the front. */
    List<double[]> front() {
        double[][] points = new double[feasible.size()][];
        Arrays.setAll(
                points,
                row -> objectives.stream().mapToDouble(values -> values[row]).toArray());
        return Arrays.stream(Pareto.front(points, IntStream.range(0, points.length)))
                .mapToObj(row -> points[row])
                .toList();
    }
}
