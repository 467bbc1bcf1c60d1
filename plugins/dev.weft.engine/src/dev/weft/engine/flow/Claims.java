package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Plan;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Binary;
import dev.weft.model.syntax.Expect;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EObject;

/** Tests the {@code expect} and {@code published} of a design. */
final class Claims {
    private static final String VERIFIED = "verified";

    private final Plan plan;
    private final Map<String, Metric> metrics = new LinkedHashMap<>();
    private final List<DesignResult.Expectation> expectations = new ArrayList<>();
    private final List<DesignResult.PublishedFigure> published = new ArrayList<>();

    Claims(Plan plan) {
        this.plan = plan;
        plan.metrics().forEach(metric -> metrics.put(metric.name(), metric));
    }

    /** Finds misspelt metrics and outputs before anything runs. */
    void checkNames(Predicate<String> knownWords) {
        List<String> names = new ArrayList<>(metrics.keySet());
        names.add(VERIFIED);
        plan.parameters().forEach(parameter -> names.add(parameter.name()));
        List<String> figures = new ArrayList<>(metrics.keySet());
        plan.parameters().stream()
                .filter(parameter -> parameter.type().shape().isEmpty())
                .forEach(parameter -> figures.add(parameter.name()));
        Diagnostics errors = new Diagnostics();
        for (Plan.Deferred<Member> claim : plan.claims()) {
            if (claim.source() instanceof Published figure && !figures.contains(figure.getMetric())) {
                errors.error(
                        Sources.locate(figure, WeftPackage.Literals.PUBLISHED__METRIC),
                        "unknown metric or scalar output " + Wording.quote(figure.getMetric())
                                + Wording.hint(figure.getMetric(), figures));
            }
            for (NameReference reference : references(claim.source())) {
                String name = reference.getName();
                boolean known = names.contains(name)
                        || BuiltIns.NAMES.contains(name)
                        || Unit.named(name).isPresent()
                                && reference.eContainer() instanceof Binary quotient
                                && quotient.getOperator().equals("/");
                if (!known && Scopes.resolve(reference).isEmpty() && !knownWords.test(name)) {
                    Values.unknownName(new Value.Word(name, Sources.locate(reference)), reference, names)
                            .diagnostics()
                            .forEach(errors::add);
                }
            }
        }
        errors.throwIfErrors();
    }

    private static List<NameReference> references(EObject claim) {
        List<NameReference> found =
                new ArrayList<>(claim instanceof NameReference reference ? List.of(reference) : List.of());
        claim.eContents().forEach(child -> found.addAll(references(child)));
        return found;
    }

    /** A failed expectation is an error at its line. */
    void test(Map<String, Value> measured, Map<String, Tensor> data, boolean verified, Diagnostics errors) {
        for (Plan.Deferred<Member> claim : plan.claims()) {
            Environment environment = claim.environment().withResults(name -> {
                if (data.containsKey(name)) {
                    return Optional.of(Numbers.valueOf(data.get(name)));
                }
                if (metrics.containsKey(name) && !measured.containsKey(name)) {
                    throw Sources.error(claim.source(), Wording.quote(name) + " has no value for this design");
                }
                return Optional.ofNullable(name.equals(VERIFIED) ? new Value.Bool(verified) : measured.get(name));
            });
            if (claim.source() instanceof Expect expect) {
                errors.attempt(() -> expect(expect, environment));
            } else {
                errors.attempt(() -> publish((Published) claim.source(), environment, measured, data));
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
            if (!references(side).isEmpty()) {
                seen.add(Wording.quote(Sources.textOf(side)) + " is " + environment.evaluate(side));
            }
        }
        return seen.toString();
    }

    private void publish(
            Published figure, Environment environment, Map<String, Value> measured, Map<String, Tensor> data) {
        String name = figure.getMetric();
        Value claimed = environment.evaluate(figure.getValue());
        Optional<Unit> unit = Optional.ofNullable(metrics.get(name)).flatMap(Metric::unit);
        double value = claimed instanceof Value.Quantity quantity
                        && unit.filter(own -> own.dimension().equals(quantity.dimension()))
                                .isPresent()
                ? quantity.in(unit.get())
                : Values.real(claimed, figure.getValue());
        OptionalDouble own = OptionalDouble.empty();
        if (figure.getGuard() == null || environment.holds(figure.getGuard())) {
            boolean isData = !metrics.containsKey(name) && data.containsKey(name);
            if (!isData && !measured.containsKey(name)) {
                throw Sources.error(figure, Wording.quote(name) + " has no value for this design");
            }
            own = OptionalDouble.of(Values.real(isData ? Numbers.valueOf(data.get(name)) : measured.get(name), figure));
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
