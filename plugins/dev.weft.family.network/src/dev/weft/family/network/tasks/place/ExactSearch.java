package dev.weft.family.network.tasks.place;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Tries every placement that could beat a known one, by branch and bound, as far as a budget of steps allows. */
final class ExactSearch {
    private static final int STEPS_BETWEEN_POLLS = 1 << 16;

    private final Problem problem;
    private final BooleanSupplier isOver;
    private final int[] order;
    private final int[] siteOf;
    private final boolean[] taken;
    /** By depth, the least that the cores from there on can add. */
    private final double[] floor;

    private int[] best;
    private double least;
    private long steps;
    private long nextPoll;

    ExactSearch(Problem problem, int[] known, long steps, BooleanSupplier isOver) {
        this.problem = problem;
        this.isOver = isOver;
        this.steps = steps;
        nextPoll = steps;
        best = known;
        least = problem.cost(known);
        order = problem.byAttachment(core -> IntStream.range(0, problem.neighbours[core].length)
                .mapToDouble(i -> problem.weight(core, i))
                .sum());
        siteOf = problem.pins.clone();
        taken = problem.pinnedSites();
        floor = floors();
    }

    /** At best, a core's heaviest bond to an earlier one gets the nearest site, and so on down. */
    private double[] floors() {
        int[] nearest = nearestDistances();
        boolean[] earlier = new boolean[problem.cores];
        Arrays.fill(earlier, true);
        double[] floors = new double[order.length + 1];
        for (int depth = order.length - 1; depth >= 0; depth--) {
            int core = order[depth];
            earlier[core] = false;
            double[] weights = IntStream.range(0, problem.neighbours[core].length)
                    .filter(i -> earlier[problem.neighbours[core][i]])
                    .mapToDouble(i -> problem.weight(core, i))
                    .sorted()
                    .toArray();
            floors[depth] = floors[depth + 1];
            for (int rank = 1; rank <= weights.length; rank++) {
                floors[depth] += weights[weights.length - rank] * nearest[rank];
            }
        }
        return floors;
    }

    /** For each k, the fewest hops between any site and its k-th nearest, in either direction. */
    private int[] nearestDistances() {
        int[] nearest = new int[problem.sites];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int[] distances = new int[problem.sites];
        for (int index = 0; index < problem.sites; index++) {
            int site = index;
            Arrays.setAll(distances, other -> Math.min(problem.hops[site][other], problem.hops[other][site]));
            Arrays.sort(distances);
            Arrays.setAll(nearest, rank -> Math.min(nearest[rank], distances[rank]));
        }
        return nearest;
    }

    /** Returns whether it has ended within its budget, so that {@link #best} is optimal. */
    boolean run() {
        extend(0, problem.cost(siteOf));
        return steps >= 0;
    }

    int[] best() {
        return best;
    }

    private void extend(int depth, double cost) {
        if (cost + floor[depth] >= least - problem.noise) {
            return;
        }
        if (depth == order.length) {
            least = cost;
            best = siteOf.clone();
            return;
        }
        int core = order[depth];
        steps -= (long) problem.sites * (1 + problem.neighbours[core].length);
        if (steps < nextPoll) {
            nextPoll = steps - STEPS_BETWEEN_POLLS;
            steps = isOver.getAsBoolean() ? -1 : steps;
        }
        for (int site = 0; site < problem.sites && steps >= 0; site++) {
            if (!taken[site]) {
                double added = problem.costAt(core, site, siteOf);
                taken[site] = true;
                siteOf[core] = site;
                extend(depth + 1, cost + added);
                siteOf[core] = Problem.NONE;
                taken[site] = false;
            }
        }
    }
}
