package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A search's only way to the objectives. It keeps to the budget, and lets no design be paid for twice. */
final class Ledger {
    private final Evaluator evaluator;
    private final int objectives;
    private final int budget;
    private final List<Evaluation> evaluations = new ArrayList<>();
    private final Set<Long> paid = new HashSet<>();

    Ledger(Evaluator evaluator, int objectives, int budget) {
        this.evaluator = evaluator;
        this.objectives = objectives;
        this.budget = budget;
    }

    /** Evaluates as many of the designs as the budget allows. */
    void pay(List<Long> designs) {
        List<Long> batch = List.copyOf(designs.subList(0, Math.min(designs.size(), left())));
        if (batch.isEmpty()) {
            return;
        }
        for (long design : batch) {
            if (!paid.add(design)) {
                throw new IllegalStateException("design " + design + " was chosen twice");
            }
        }
        List<Evaluation> answers = evaluator.evaluate(batch);
        if (!answers.stream().map(Evaluation::design).toList().equals(batch)
                || answers.stream()
                        .anyMatch(each -> each.feasible() && each.objectives().size() != objectives)) {
            throw new IllegalStateException("the evaluator did not answer for each design and objective in turn");
        }
        evaluations.addAll(answers);
    }

    int spent() {
        return evaluations.size();
    }

    int left() {
        return budget - spent();
    }

    boolean isPaid(long design) {
        return paid.contains(design);
    }

    List<Evaluation> evaluations() {
        return List.copyOf(evaluations);
    }
}
