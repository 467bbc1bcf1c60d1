package dev.weft.explore.search;

import java.util.List;

/** Looks for the Pareto front of a space. The same settings and answers always lead to the same requests. */
public final class Search {
    /** Searches that learn nothing ask for this many designs at once, so that no core waits for long. */
    private static final int BULK = 1024;

    private Search() {}

    /** Searches, and returns all that was evaluated, in the order in which it was asked for. */
    public static List<Evaluation> run(Space space, List<Goal> goals, Evaluator evaluator, Settings settings) {
        Ledger ledger = new Ledger(evaluator, goals.size(), settings.budget());
        switch (settings.strategy()) {
            case EXHAUSTIVE -> payInOrder(new Admitted(space, design -> design, Long.MAX_VALUE), ledger);
            case RANDOM -> payInOrder(Admitted.shuffled(space, settings.seed()), ledger);
            case TED -> Ted.search(space, settings, ledger);
            case ATNE -> {
                if (goals.isEmpty()) {
                    throw new IllegalArgumentException("ATNE needs an objective");
                }
                new Atne(space, goals, settings, ledger).search();
            }
        }
        return ledger.evaluations();
    }

    private static void payInOrder(Admitted designs, Ledger ledger) {
        List<Long> batch = designs.take(Math.min(BULK, ledger.left()));
        while (!batch.isEmpty()) {
            ledger.pay(batch);
            batch = designs.take(Math.min(BULK, ledger.left()));
        }
    }
}
