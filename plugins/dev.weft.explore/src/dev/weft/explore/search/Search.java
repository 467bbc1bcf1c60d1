package dev.weft.explore.search;

import java.util.List;
import java.util.stream.LongStream;

/** Looks for the Pareto front of a space. The same settings and answers always lead to the same requests. */
public final class Search {
    private Search() {}

    /** Searches, and returns all that was evaluated, in the order in which it was asked for. */
    public static List<Evaluation> run(Space space, List<Goal> goals, Evaluator evaluator, Settings settings) {
        if (settings.strategy() != Strategy.EXHAUSTIVE) {
            throw new UnsupportedOperationException(settings.strategy().toString());
        }
        return evaluator.evaluate(LongStream.range(0, space.size())
                .filter(space::admits)
                .limit(settings.budget())
                .boxed()
                .toList());
    }
}
