package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Claim;
import dev.weft.engine.elaborate.Plan;
import dev.weft.engine.elaborate.Requirements;
import dev.weft.engine.result.DesignResult;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Binary;
import dev.weft.model.syntax.Expect;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.Require;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** Computes the {@code metric}s of a design, and tests its {@code expect} and {@code published}. */
final class Claims {
    private final List<DesignResult.Expectation> expectations = new ArrayList<>();
    private final List<DesignResult.PublishedFigure> published = new ArrayList<>();

    /** Metrics go first, so that the others see them wherever they stand. */
    static List<Claim> inOrder(Plan plan) {
        return plan.claims().stream()
                .sorted(Comparator.comparing(claim -> !(claim.source() instanceof MetricDefinition)))
                .toList();
    }

    static void testRequirements(Plan plan, Results beforeRun) {
        plan.claims().stream()
                .filter(Claim::isRequirement)
                .forEach(claim -> Requirements.test((Require) claim.source(), beforeRun.seenBy(claim)));
    }

    /** A failed expectation is an error at its line. */
    void test(Plan plan, Results results, Diagnostics errors) {
        for (Claim claim : inOrder(plan)) {
            Environment environment = results.seenBy(claim);
            if (claim.source() instanceof MetricDefinition definition) {
                errors.attempt(() -> results.define(definition, environment));
            } else if (claim.source() instanceof Expect expect) {
                errors.attempt(() -> expect(expect, environment));
            } else if (claim.source() instanceof Published figure) {
                errors.attempt(() -> publish(figure, environment, results));
            }
        }
    }

    private void expect(Expect expect, Environment environment) {
        String text = Sources.textOf(expect.getAssertion());
        DesignResult.Status status = DesignResult.Status.SKIPPED;
        if (expect.getGuard() == null || environment.holds(expect.getGuard())) {
            status = environment.holds(expect.getAssertion()) ? DesignResult.Status.HOLDS : DesignResult.Status.FAILS;
        }
        expectations.add(new DesignResult.Expectation(text, status, Sources.locate(expect)));
        if (status == DesignResult.Status.FAILS) {
            throw Sources.error(
                    expect, "expected " + Wording.quote(text) + culprit(expect.getAssertion(), environment));
        }
    }

    /** Says what the failing comparison saw. */
    private static String culprit(Expression assertion, Environment environment) {
        if (!(assertion instanceof Binary binary)) {
            return ", but it is false";
        }
        if (binary.getOperator().equals("&&")) {
            return culprit(environment.holds(binary.getLeft()) ? binary.getRight() : binary.getLeft(), environment);
        }
        StringJoiner seen = new StringJoiner(" and ", ", but ", "").setEmptyValue(", but it is false");
        for (Expression side : List.of(binary.getLeft(), binary.getRight())) {
            if (!Scopes.references(side).isEmpty()) {
                seen.add(Wording.quote(Sources.textOf(side)) + " is " + environment.evaluate(side));
            }
        }
        return seen.toString();
    }

    private void publish(Published figure, Environment environment, Results results) {
        String name = figure.getMetric();
        Value claimed = environment.evaluate(figure.getValue());
        double value = claimed instanceof Value.Quantity quantity
                ? results.unitOf(name)
                        .or(() -> Unit.base(quantity.dimension()).filter(any -> results.mayHaveAnyUnit(name)))
                        .filter(unit -> unit.dimension().equals(quantity.dimension()))
                        .map(quantity::in)
                        .orElseThrow(() -> Values.mismatch("a plain number", claimed, figure.getValue()))
                : Values.real(claimed, figure.getValue());
        OptionalDouble own = OptionalDouble.empty();
        if (figure.getGuard() == null || environment.holds(figure.getGuard())) {
            Value measured = results.metric(name, figure)
                    .or(() -> results.data(name))
                    .orElseThrow(() -> Sources.error(figure, Wording.quote(name) + " has no value for this design"));
            own = OptionalDouble.of(Values.real(measured, figure));
        }
        published.add(new DesignResult.PublishedFigure(name, value, own, figure.getSource()));
    }

    List<DesignResult.Expectation> expectations() {
        return List.copyOf(expectations);
    }

    List<DesignResult.PublishedFigure> published() {
        return List.copyOf(published);
    }
}
