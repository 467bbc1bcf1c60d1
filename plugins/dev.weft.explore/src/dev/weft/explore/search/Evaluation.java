package dev.weft.explore.search;

import java.util.Arrays;
import java.util.List;

/**
 * What was learned by paying for a design.
 *
 * @param objectives one finite value for each goal, or none if the design is infeasible
 */
public record Evaluation(long design, List<Double> objectives) {
    /** A design with a value that is not finite is infeasible. */
    public Evaluation {
        objectives = objectives.stream().allMatch(Double::isFinite) ? List.copyOf(objectives) : List.of();
    }

    public static Evaluation of(long design, double... objectives) {
        return new Evaluation(design, Arrays.stream(objectives).boxed().toList());
    }

    public static Evaluation infeasible(long design) {
        return new Evaluation(design, List.of());
    }

    public boolean feasible() {
        return !objectives.isEmpty();
    }
}
