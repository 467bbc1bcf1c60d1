package dev.weft.formats.c.code;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Searches and rewrites blocks of steps. */
public final class Steps {
    private static final int MAX_STEPS = 50_000;

    private Steps() {}

    /** The steps at every depth, in the order of the text. */
    public static List<Step> all(List<Step> block) {
        List<Step> all = new ArrayList<>();
        collect(block, all);
        return all;
    }

    private static void collect(List<Step> block, List<Step> all) {
        for (Step step : block) {
            all.add(step);
            requireBounded(all.size(), step.location());
            step.blocks().forEach(inner -> collect(inner, all));
        }
    }

    /** Calls, cases and unrolled loops are copied, so a small file can stand for a huge kernel. */
    public static void requireBounded(int steps, Location place) {
        if (steps > MAX_STEPS) {
            throw new ModelException(
                    place, "with its calls expanded, this code has more than " + MAX_STEPS + " statements");
        }
    }

    static Stream<Step.Assign> assignments(List<Step> block) {
        return all(block).stream().filter(Step.Assign.class::isInstance).map(Step.Assign.class::cast);
    }

    public static Set<Variable> writes(List<Step> block) {
        return assignments(block)
                .map(assign -> assign.target().variable())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** What a step evaluates for its value, which leaves out an assignment's target but not its subscripts. */
    static List<Term> inputs(Step step) {
        return step instanceof Step.Assign assign
                ? concat(assign.target().operands(), List.of(assign.value()))
                : step.terms();
    }

    /** All terms at every depth. */
    static Stream<Term> parts(List<Step> block) {
        return all(block).stream().flatMap(step -> step.terms().stream()).flatMap(term -> Terms.parts(term).stream());
    }

    static Set<Variable> mentions(List<Step> block) {
        Set<Variable> variables = new LinkedHashSet<>();
        all(block).forEach(step -> step.terms().forEach(term -> variables.addAll(Terms.reads(term))));
        return variables;
    }

    /** Replaces each read and each target. */
    static List<Step> replace(List<Step> block, Function<Term.Read, Term> replacement) {
        return block.stream()
                .map(step -> step.map(term -> Terms.replace(term, replacement), inner -> replace(inner, replacement)))
                .toList();
    }

    static List<Step> substitute(List<Step> block, Variable scalar, Term value) {
        return replace(block, read -> read.variable() == scalar ? Terms.cast(value, scalar.type()) : read);
    }

    /** Whether every way through a block meets a step of some kind outside its loops. */
    public static boolean alwaysMeets(List<Step> block, Predicate<Step> kind) {
        return block.stream()
                .anyMatch(step -> kind.test(step)
                        || step instanceof Step.If branch
                                && alwaysMeets(branch.then(), kind)
                                && alwaysMeets(branch.otherwise(), kind));
    }

    public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
