package dev.weft.formats.c;

import dev.weft.formats.c.code.Step;
import dev.weft.formats.c.code.Steps;
import dev.weft.formats.c.code.Term;
import dev.weft.formats.c.code.Terms;
import dev.weft.formats.c.code.Variable;
import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * Collects the steps of one routine. Weft's expressions change nothing, so each side effect becomes a step before the
 * expression, except that {@code i++} waits for the next sequence point and so needs no copy.
 */
final class Code {
    private List<Step> steps = new ArrayList<>();
    private List<Step> waiting = new ArrayList<>();
    private Location location;
    private int count;

    /** Code with the value that it leaves. */
    record Piece<T>(List<Step> steps, T value) {}

    Code(Location location) {
        this.location = location;
    }

    List<Step> steps() {
        return steps;
    }

    /** The place of the statement that is being translated. */
    Location location() {
        return location;
    }

    void at(Location place) {
        location = place;
    }

    void add(Step step) {
        count();
        steps.add(step);
    }

    /** Counts a piece of work towards the limit. */
    void count() {
        Steps.requireBounded(++count, location);
    }

    void addAll(List<Step> more) {
        steps.addAll(more);
    }

    void assign(Term.Read target, Term value) {
        add(new Step.Assign(target, value, false, location));
    }

    /** An assignment that may be dropped if nothing reads its value. */
    void note(Term.Read target, Term value) {
        add(new Step.Assign(target, value, true, location));
    }

    void assignLater(Term.Read target, Term value) {
        waiting.add(new Step.Assign(target, value, true, location));
    }

    Term.Read temporary(String name, ScalarType type) {
        return Variable.local(name, type, location).read();
    }

    /** The value that a term has now, whatever changes later. */
    Term keep(Term term) {
        if (term instanceof Term.Constant) {
            return term;
        }
        Term.Read copy =
                temporary(term instanceof Term.Read read ? read.variable().name() + "_was" : "value", term.type());
        note(copy, term);
        return copy;
    }

    /** The same, where only some steps can change it. */
    Term keep(Term term, List<Step> later) {
        return later.isEmpty() || Collections.disjoint(Terms.reads(term), Steps.writes(later)) ? term : keep(term);
    }

    /** Collects steps apart, for the caller to place. */
    <T> Piece<T> apart(Supplier<T> work) {
        List<Step> outer = steps;
        Location place = location;
        steps = new ArrayList<>();
        T value = work.get();
        Piece<T> piece = new Piece<>(steps, value);
        steps = outer;
        location = place;
        return piece;
    }

    /** Collects steps apart, up to a sequence point. */
    List<Step> block(Runnable work) {
        return apart(() -> {
                    sequence(work);
                    return this;
                })
                .steps();
    }

    /** Gives a value with the increments that wait for the sequence point after it. */
    <T> Piece<T> withIncrements(Supplier<T> work) {
        List<Step> outer = waiting;
        waiting = new ArrayList<>();
        T value = work.get();
        Piece<T> piece = new Piece<>(waiting, value);
        waiting = outer;
        return piece;
    }

    void sequence(Runnable work) {
        addAll(withIncrements(() -> {
                    work.run();
                    return this;
                })
                .steps());
    }

    /** A value that is used after the sequence point that ends its expression. */
    Term settled(Supplier<Term> work) {
        Piece<Term> piece = withIncrements(work);
        Term value = keep(piece.value(), piece.steps());
        addAll(piece.steps());
        return value;
    }
}
