package dev.weft.engine.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * How the cost of a search's best mapping fell with time.
 *
 * @param label tells it from the curves beside it
 * @param measure the metric that is the cost
 * @param steps at least one, with rising times and falling costs
 * @param endMillis how long the search ran
 */
public record SearchCurve(String label, String measure, List<Improvement> steps, double endMillis) {
    /** A mapping, and when it was found. */
    public record Improvement(double millis, double cost) {}

    public SearchCurve {
        steps = List.copyOf(steps);
    }

    public SearchCurve labelled(String other) {
        return new SearchCurve(other, measure, steps, endMillis);
    }

    public double bestCost() {
        return steps.get(steps.size() - 1).cost();
    }

    /** Infinite before the first mapping. */
    double costAt(double millis) {
        return steps.stream()
                .filter(step -> step.millis() <= millis)
                .mapToDouble(Improvement::cost)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** At each instant the least of the costs, as if the searches ran side by side. */
    static SearchCurve best(List<SearchCurve> curves) {
        return combine(curves, Math::min);
    }

    /** At each instant the sum of the costs, from when every search has a mapping. */
    static SearchCurve sum(List<SearchCurve> curves) {
        return combine(curves, Double::sum);
    }

    private static SearchCurve combine(List<SearchCurve> curves, DoubleBinaryOperator operator) {
        List<Improvement> steps = new ArrayList<>();
        curves.stream()
                .flatMap(curve -> curve.steps.stream())
                .mapToDouble(Improvement::millis)
                .sorted()
                .forEach(millis -> {
                    double cost = curves.stream()
                            .mapToDouble(curve -> curve.costAt(millis))
                            .reduce(operator)
                            .orElseThrow();
                    if (cost
                            < (steps.isEmpty()
                                    ? Double.POSITIVE_INFINITY
                                    : steps.get(steps.size() - 1).cost())) {
                        steps.add(new Improvement(millis, cost));
                    }
                });
        double end = curves.stream().mapToDouble(SearchCurve::endMillis).max().orElseThrow();
        return new SearchCurve("", curves.get(0).measure, steps, end);
    }
}
