package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Pareto fronts, and the distance between two of them. Infeasible designs are ignored. */
public final class Pareto {
    private Pareto() {}

    /** The designs that no other dominates, in the order given. Designs with equal objectives all stay. */
    public static List<Evaluation> front(List<Evaluation> evaluations, List<Goal> goals) {
        List<Evaluation> feasible =
                evaluations.stream().filter(Evaluation::feasible).toList();
        double[][] gains = feasible.stream().map(each -> gains(each, goals)).toArray(double[][]::new);
        return Arrays.stream(front(gains, IntStream.range(0, gains.length)))
                .mapToObj(feasible::get)
                .toList();
    }

    /**
     * The average distance from the reference set: how far, as a share, the nearest found design falls short of each
     * design of the true front in its worst objective. A minimised objective counts as its reciprocal. One that is not
     * positive throughout has no meaningful ratios, so its shortfall is a share of its range in {@code all}.
     *
     * @param all the whole space, or at least its front
     * @return nothing if either list has no feasible design
     */
    public static OptionalDouble adrs(List<Evaluation> all, List<Evaluation> found, List<Goal> goals) {
        List<Evaluation> reference = front(all, goals);
        List<Evaluation> reached = front(found, goals);
        if (reached.isEmpty()) {
            return OptionalDouble.empty();
        }
        List<Shortfall> shortfalls = IntStream.range(0, goals.size())
                .mapToObj(objective -> Shortfall.of(all, objective, goals.get(objective)))
                .toList();
        return reference.stream()
                .mapToDouble(best -> reached.stream()
                        .mapToDouble(near -> shortfalls.stream()
                                .mapToDouble(shortfall -> shortfall.between(best, near))
                                .reduce(0, Math::max))
                        .min()
                        .orElseThrow())
                .average();
    }

    /** Those of the rows that no other of them dominates, rising. Larger gains are better. */
    static int[] front(double[][] gains, IntStream rows) {
        // In this order, a row can only be dominated by an earlier one.
        Comparator<Integer> bestFirst = (a, b) -> Arrays.compare(gains[b], gains[a]);
        List<Integer> front = new ArrayList<>();
        List<double[]> distinct = new ArrayList<>();
        for (int row : rows.boxed().sorted(bestFirst).toList()) {
            if (!distinct.isEmpty() && Arrays.equals(distinct.get(distinct.size() - 1), gains[row])) {
                front.add(row);
            } else if (!covered(gains[row], distinct)) {
                front.add(row);
                distinct.add(gains[row]);
            }
        }
        return front.stream().mapToInt(Integer::intValue).sorted().toArray();
    }

    private static boolean covered(double[] point, List<double[]> rivals) {
        // With two objectives only the latest rival can cover the point.
        int first = point.length <= 2 ? Math.max(0, rivals.size() - 1) : 0;
        for (int rival = rivals.size() - 1; rival >= first; rival--) {
            if (noWorse(rivals.get(rival), point)) {
                return true;
            }
        }
        return false;
    }

    private static boolean noWorse(double[] rival, double[] point) {
        for (int objective = 0; objective < point.length; objective++) {
            if (rival[objective] < point[objective]) {
                return false;
            }
        }
        return true;
    }

    static double[] gains(Evaluation evaluation, List<Goal> goals) {
        double[] gains = new double[goals.size()];
        Arrays.setAll(gains, m -> goals.get(m).gain(evaluation.objectives().get(m)));
        return gains;
    }

    private record Shortfall(int objective, Goal goal, double least, double most) {
        static Shortfall of(List<Evaluation> all, int objective, Goal goal) {
            var values = all.stream()
                    .filter(Evaluation::feasible)
                    .mapToDouble(each -> each.objectives().get(objective))
                    .summaryStatistics();
            return new Shortfall(objective, goal, values.getMin(), values.getMax());
        }

        double between(Evaluation best, Evaluation near) {
            double wanted = best.objectives().get(objective);
            double got = near.objectives().get(objective);
            double loss = goal.gain(wanted) - goal.gain(got);
            if (loss <= 0) {
                return 0;
            }
            return loss / (least > 0 ? Math.max(wanted, got) : Math.max(most - least, loss));
        }
    }
}
