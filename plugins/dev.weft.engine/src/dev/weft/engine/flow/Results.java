package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Claim;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.Member;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.value.Dimension;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What the claims of a design can name after its run: data, metrics and the outputs of other kernels. */
final class Results {
    static final String VERIFIED = "verified";

    private final Map<String, Metric> metrics = new LinkedHashMap<>();
    private final Map<String, Value> measured;
    private final boolean verified;
    private final Function<String, Optional<Tensor>> data;
    private final KernelRuns kernels;
    private final Set<String> skipped = new HashSet<>();

    Results(
            List<Metric> definitions,
            Map<String, Value> measured,
            boolean verified,
            Function<String, Optional<Tensor>> data,
            Cancellation cancellation) {
        definitions.forEach(metric -> metrics.put(metric.name(), metric));
        this.measured = new HashMap<>(measured);
        this.verified = verified;
        this.data = data;
        kernels = new KernelRuns(data, cancellation);
    }

    Environment seenBy(Claim claim) {
        return claim.environment()
                .withResults(name -> data(name).or(() -> metric(name, claim.source())))
                .withMeanings(
                        (expression, any) -> Optional.ofNullable(claim.calls().get(expression))
                                .map(kernels::output)
                                .map(Numbers::valueOf));
    }

    /** Arrays are not copied, so naming one element costs the same however large they are. */
    Optional<Value> data(String name) {
        return data.apply(name).map(Numbers::valueOf);
    }

    Optional<Value> metric(String name, Member user) {
        if (metrics.containsKey(name) && !measured.containsKey(name)) {
            throw Sources.error(user, Wording.quote(name) + " has no value for this design");
        }
        return Optional.ofNullable(name.equals(VERIFIED) ? new Value.Bool(verified) : measured.get(name));
    }

    Optional<Unit> unitOf(String name) {
        return measured.get(name) instanceof Value.Measured value
                ? Optional.of(value.unit())
                : Optional.ofNullable(metrics.get(name)).flatMap(Metric::unit);
    }

    /** A {@code metric} that was skipped has not shown what it measures. */
    boolean mayHaveAnyUnit(String name) {
        return skipped.contains(name);
    }

    /** Computes a {@code metric}, which later claims then see. */
    void define(MetricDefinition definition, Environment environment) {
        String name = definition.getName();
        if (definition.getGuard() == null || environment.holds(definition.getGuard())) {
            Expression place = definition.getValue();
            measured.put(name, asMetric(environment.evaluate(place), metrics.get(name), place));
        } else {
            skipped.add(name);
        }
    }

    private static Value asMetric(Value value, Metric metric, Expression place) {
        Optional<Unit> unit = metric.unit();
        if (value instanceof Value.Measured other) {
            return unit.isEmpty() ? value : asMetric(other.quantity(), metric, place);
        } else if (value instanceof Value.Quantity quantity) {
            Dimension dimension = quantity.dimension();
            Unit shown = unit.or(() -> Unit.base(dimension))
                    .orElseThrow(() -> new ModelException(
                            Sources.span(place),
                            "this is " + dimension.describe()
                                    + "; end the metric's name in its unit, as in `area_mm2`, or divide by the unit"));
            if (!shown.dimension().equals(dimension)) {
                throw new ModelException(
                        Sources.span(place),
                        Wording.quote(metric.name()) + " is in " + shown.symbol() + ", but this is "
                                + Values.describe(value));
            }
            return new Value.Measured(quantity.in(shown), shown);
        } else if (value instanceof Value.Bool
                || value instanceof Value.Int
                        && unit.filter(Results::isContinuous).isEmpty()) {
            return value;
        }
        double number = Values.real(value, place);
        if (!Double.isFinite(number)) {
            throw Values.mismatch("a finite number", value, place);
        }
        return unit.isPresent() ? new Value.Measured(number, unit.get()) : value;
    }

    /** An integer stays one in {@code line_bits}, and in {@code max_w}, whose ending is hardly meant as a unit. */
    private static boolean isContinuous(Unit unit) {
        return unit.symbol().length() > 1 && !unit.dimension().equals(Dimension.SIZE);
    }

    /** The metrics that have a value, in their order. */
    Map<String, Value> metrics() {
        Map<String, Value> ordered = new LinkedHashMap<>();
        metrics.keySet().stream().filter(measured::containsKey).forEach(name -> ordered.put(name, measured.get(name)));
        return ordered;
    }
}
