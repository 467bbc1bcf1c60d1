package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes a variable that moves in step with a loop's index, as the pointer in {@code *p++} does, in terms of that
 * index. Its additions then take no place on the array.
 */
final class Followers {
    private Followers() {}

    static List<Step> replace(List<Step> block) {
        List<Step> replaced = new ArrayList<>();
        for (Step original : block) {
            Step step = original.map(term -> term, Followers::replace);
            List<Step> after = new ArrayList<>();
            if (step instanceof Step.For loop && Collections.disjoint(boundsOf(loop), Steps.writes(loop.body()))) {
                for (Variable variable : Steps.writes(loop.body())) {
                    step = replace((Step.For) step, variable, replaced, after);
                }
            }
            replaced.add(step);
            replaced.addAll(after);
        }
        return replaced;
    }

    private static Set<Variable> boundsOf(Step.For loop) {
        return loop.terms().stream().flatMap(term -> Terms.reads(term).stream()).collect(Collectors.toSet());
    }

    private static int gain(Step step, Variable variable) {
        return step instanceof Step.Assign assign && assign.target().variable() == variable
                ? Counter.addedTo(variable, assign.value())
                : 0;
    }

    private static Step.For replace(Step.For loop, Variable variable, List<Step> before, List<Step> after) {
        Step.Range range = loop.range();
        List<Step> others =
                loop.body().stream().filter(step -> gain(step, variable) == 0).toList();
        int total = loop.body().stream().mapToInt(step -> gain(step, variable)).sum();
        if (!variable.isLocalScalar()
                || !variable.type().equals(ScalarType.I32)
                || total % range.step() != 0
                || Steps.writes(others).contains(variable)
                || !isSubscript(variable, others)) {
            return loop;
        }
        int setter = CountedLoops.setterOf(variable, before);
        Term first = Optional.of(setter)
                .filter(position -> position >= 0)
                .map(position -> ((Step.Assign) before.get(position)).value())
                .filter(Term.Constant.class::isInstance)
                .orElse(variable.read());
        int ratio = total / range.step();
        Term value = moved(first, range.start(), loop.index().read(), ratio);
        List<Step> body = new ArrayList<>();
        for (Step step : loop.body()) {
            if (gain(step, variable) == 0) {
                body.addAll(Steps.substitute(List.of(step), variable, value));
            }
            value = Terms.plus(value, Terms.of(gain(step, variable)));
        }
        Term last = moved(first, range.start(), Unrolling.after(range.start(), range.limit(), range.step()), ratio);
        after.add(new Step.Assign(variable.read(), last, true, loop.location()));
        return new Step.For(loop.index(), range, loop.unrolling(), body, loop.location());
    }

    private static Term moved(Term first, Term from, Term to, int ratio) {
        Term distance = ratio < 0 ? Terms.minus(from, to) : Terms.minus(to, from);
        return Terms.plus(first, Terms.times(distance, Terms.of(Math.abs(ratio))));
    }

    /** For any other use, one addition is cheaper than the formula. */
    private static boolean isSubscript(Variable variable, List<Step> body) {
        return Steps.parts(body)
                .filter(Term.Read.class::isInstance)
                .flatMap(read -> read.operands().stream())
                .anyMatch(subscript -> Terms.reads(subscript).contains(variable));
    }
}
