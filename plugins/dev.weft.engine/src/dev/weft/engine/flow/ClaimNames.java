package dev.weft.engine.flow;

import dev.weft.engine.elaborate.Claim;
import dev.weft.engine.elaborate.Plan;
import dev.weft.kernel.data.DataType;
import dev.weft.model.scope.Scopes;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Binary;
import dev.weft.model.syntax.Constant;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.syntax.NameReference;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Published;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.BuiltIns;
import dev.weft.model.value.Unit;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the misspelt and the clashing names in a design's claims before anything runs. */
final class ClaimNames {
    private final Predicate<String> knownWords;
    private final Set<String> builtIn = new LinkedHashSet<>();
    private final Map<String, DataType> data = new LinkedHashMap<>();
    private final Set<String> defined = new LinkedHashSet<>();
    private final Diagnostics errors = new Diagnostics();

    private ClaimNames(Plan plan, Predicate<String> knownWords) {
        this.knownWords = knownWords;
        plan.builtInMetrics().forEach(metric -> builtIn.add(metric.name()));
        plan.parameters().forEach(parameter -> data.put(parameter.name(), parameter.type()));
        plan.data().inputs().forEach((name, input) -> data.put(name, input.type()));
    }

    static void check(Plan plan, Predicate<String> knownWords) {
        ClaimNames names = new ClaimNames(plan, knownWords);
        for (Claim claim : Claims.inOrder(plan)) {
            claim.references().forEach(reference -> names.checkUse(reference, claim));
            if (claim.source() instanceof MetricDefinition definition) {
                names.define(definition);
            } else if (claim.source() instanceof Published figure) {
                names.checkFigure(figure);
            }
        }
        names.errors.throwIfErrors();
    }

    private void define(MetricDefinition definition) {
        String name = definition.getName();
        String other = null;
        if (builtIn.contains(name) || name.equals(Results.VERIFIED)) {
            other = "a built-in metric";
        } else if (data.containsKey(name)) {
            other = "data of this design";
        } else if (Scopes.owner(definition).eContents().stream()
                .anyMatch(each -> (each instanceof Parameter || each instanceof Constant)
                        && ((Named) each).getName().equals(name))) {
            other = "a parameter or constant of this design";
        }
        if (!defined.add(name)) {
            errors.error(Sources.locate(definition), "the metric " + Wording.quote(name) + " is given twice");
        } else if (other != null) {
            errors.error(Sources.locate(definition), Wording.quote(name) + " is " + other + "; choose another name");
        }
    }

    private void checkFigure(Published figure) {
        List<String> figures = new ArrayList<>(builtIn);
        figures.addAll(defined);
        data.keySet().stream().filter(name -> data.get(name).isScalar()).forEach(figures::add);
        if (!figures.contains(figure.getMetric())) {
            errors.error(
                    Sources.locate(figure, WeftPackage.Literals.PUBLISHED__METRIC),
                    "unknown metric or scalar output " + Wording.quote(figure.getMetric())
                            + Wording.hint(figure.getMetric(), figures));
        }
    }

    private void checkUse(NameReference reference, Claim claim) {
        String name = reference.getName();
        List<String> names = Stream.of(builtIn, defined, List.of(Results.VERIFIED), data.keySet())
                .flatMap(Collection::stream)
                .toList();
        if (names.contains(name)) {
            return;
        }
        Optional<Named> target = Scopes.resolve(reference);
        boolean isUnit = Unit.named(name).isPresent()
                && reference.eContainer() instanceof Binary quotient
                && quotient.getOperator().equals("/");
        if (target.orElse(null) instanceof MetricDefinition later) {
            if (claim.source() instanceof MetricDefinition user
                    && Sources.locate(later).line() >= Sources.locate(user).line()) {
                errors.error(Sources.locate(reference), Wording.quote(name) + " has no value yet; declare it earlier");
            }
        } else if (target.isEmpty() && !isUnit && !BuiltIns.NAMES.contains(name) && !knownWords.test(name)) {
            Values.unknownName(new Value.Word(name, Sources.locate(reference)), reference, names)
                    .diagnostics()
                    .forEach(errors::add);
        }
    }
}
