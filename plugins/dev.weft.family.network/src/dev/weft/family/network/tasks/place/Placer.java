package dev.weft.family.network.tasks.place;

import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.vocabulary.Vocabulary;
import java.util.Arrays;
import java.util.Optional;

/** The family's mappers. Both start from the same construction and descent, and end where no swap helps. */
public final class Placer {
    public static final Vocabulary.Word ANNEALING = new Vocabulary.Word(
            "annealing",
            "Places cores by simulated annealing, and searches small graphs for a proof or a better placement.");
    public static final Vocabulary.Word GREEDY =
            new Vocabulary.Word("greedy", "Places cores one by one, and swaps them while that lowers the cost.");

    private static final int ALWAYS_SEARCHED_CORES = 9;
    private static final int MOST_SEARCHED_CORES = 32;
    private static final long STEPS_FOR_FEW = 1_000_000_000;
    private static final long STEPS_FOR_MORE = 30_000_000;
    /** A cooling has this many moves for each pair of cores, and all coolings together visit so many bonds. */
    private static final int MOVES_A_PAIR = 400;

    private static final long MOST_VISITS = 150_000_000;
    private static final int MOST_COOLINGS = 12;

    private final Problem problem;
    private final SearchOptions options;
    private final long began = System.nanoTime();
    private int[] best;
    private boolean isCut;

    /**
     * Sites by core.
     *
     * @param constructed before any swap
     * @param optimum one of the least cost, if a search has proved that
     * @param isCut whether the time limit ended the search
     */
    public record Result(int[] sites, int[] constructed, Optional<int[]> optimum, boolean isCut) {}

    private Placer(Problem problem, SearchOptions options) {
        this.problem = problem;
        this.options = options;
    }

    public static Result place(String mapper, Problem problem, SearchOptions options) {
        return new Placer(problem, options).run(mapper.equals(ANNEALING.name()));
    }

    private Result run(boolean anneals) {
        int[] constructed = Construction.of(problem);
        Seating seating = new Seating(problem, constructed);
        seating.descend(this::isOver);
        offer(seating.sites());
        int[] descended = best;
        boolean isFew = problem.cores <= ALWAYS_SEARCHED_CORES;
        if (!anneals && !isFew) {
            return new Result(descended, constructed, Optional.empty(), isCut);
        }
        boolean isProved = search(0);
        if (!isProved) {
            anneal(constructed);
            isProved = search(isFew ? STEPS_FOR_FEW : problem.cores <= MOST_SEARCHED_CORES ? STEPS_FOR_MORE : 0);
        }
        return new Result(
                anneals ? best : descended, constructed, isProved ? Optional.of(best) : Optional.empty(), isCut);
    }

    private void anneal(int[] start) {
        Annealer annealer = new Annealer(problem, options.seed(), this::isOver);
        long ends = Arrays.stream(problem.neighbours)
                .mapToLong(others -> others.length)
                .sum();
        long affordable = MOST_VISITS / (1 + ends / problem.cores);
        long moves = Math.min(affordable, (long) MOVES_A_PAIR * problem.cores * problem.cores);
        for (long cooling = 0; cooling < Math.min(MOST_COOLINGS, affordable / moves); cooling++) {
            offer(annealer.anneal(start, moves));
        }
    }

    /** Returns whether the best placement is now known to be optimal. With no steps, only the bound can show that. */
    private boolean search(long steps) {
        ExactSearch search = new ExactSearch(problem, best, steps, this::isOver);
        boolean isComplete = search.run();
        Seating seating = new Seating(problem, search.best());
        seating.descend(this::isOver);
        offer(seating.sites());
        return isComplete;
    }

    private void offer(int[] sites) {
        if (best == null || problem.cost(sites) < problem.cost(best) - problem.noise) {
            best = sites;
        }
    }

    private boolean isOver() {
        options.cancellation().check();
        isCut |= System.nanoTime() - began > options.timeLimit().toNanos()
                || options.watch().wantsResult();
        return isCut;
    }
}
