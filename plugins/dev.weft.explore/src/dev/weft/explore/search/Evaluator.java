package dev.weft.explore.search;

import java.util.List;

/** The costly step of a search. */
@FunctionalInterface
public interface Evaluator {
    /**
     * Evaluates a batch of designs, none of which was asked for before, and answers in the same order. It is called on
     * the thread that started the search, and may work in parallel. Whatever it throws ends the search.
     */
    List<Evaluation> evaluate(List<Long> designs);
}
