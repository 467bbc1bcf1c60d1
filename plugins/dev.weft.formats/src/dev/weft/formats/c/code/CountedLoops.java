package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Turns each loop with a {@link Counter} into a {@code for}, provided that an {@code i32} index takes the same values
 * as C's variable. Sizes are taken to lie between 0 and 2^31.
 */
final class CountedLoops {
    private static final Set<Operator> KEEP_COUNTS =
            Set.of(Operator.ADD, Operator.MUL, Operator.DIV, Operator.REM, Operator.SHR);

    private final Statics statics;
    private final Diagnostics warnings;
    private final Set<Variable> countingIndices = new HashSet<>();
    private final Set<Variable> unrolledIndices = new HashSet<>();

    CountedLoops(Statics statics, Diagnostics warnings) {
        this.statics = statics;
        this.warnings = warnings;
    }

    List<Step> convert(List<Step> block) {
        List<Step> converted = new ArrayList<>();
        for (Step step : block) {
            if (step instanceof Step.While loop) {
                Optional<Counter> counter = Counter.of(loop);
                if (counter.isPresent() && convert(loop, counter.get(), converted)) {
                    continue;
                }
                if (loop.unrolling() != 1) {
                    refuseUnrolling(loop);
                }
            }
            converted.add(step.map(term -> term, this::convert));
        }
        return converted;
    }

    private void refuseUnrolling(Step.While loop) {
        warnings.warning(
                loop.location(), "this loop is not unrolled, since its number of iterations is not known in advance");
    }

    private boolean convert(Step.While loop, Counter counter, List<Step> before) {
        Variable variable = counter.variable();
        int setter = setterOf(variable, before);
        Term start = setter < 0 ? variable.read() : ((Step.Assign) before.get(setter)).value();
        boolean returns = Steps.all(loop.body()).stream().anyMatch(Step.Return.class::isInstance);
        if (!isExact(counter, start) || returns && (variable.role() == Variable.Role.DATA || wraps(variable))) {
            return false;
        }
        if (setter >= 0) {
            before.set(
                    setter,
                    new Step.Assign(
                            variable.read(), start, true, before.get(setter).location()));
        }
        Location place = loop.location();
        Term end = Terms.minus(Terms.index(counter.bound()), Terms.of(counter.offset()));
        Step.Range range = new Step.Range(Terms.index(start), end, counter.isInclusive(), counter.step());
        Variable index = new Variable(variable.name(), ScalarType.I32, Shape.SCALAR, Variable.Role.INDEX, place);
        if (isCount(counter.step() > 0 ? start : counter.bound(), false)) {
            countingIndices.add(index);
        }
        Optional<Step.Range> known = statics.expand(range.start(), unrolledIndices)
                .flatMap(first -> statics.expand(end, unrolledIndices)
                        .map(last -> new Step.Range(first, last, range.inclusive(), range.step())));
        boolean unrolled = known.isPresent() && Unrolling.isComplete(loop.unrolling(), known.get());
        if (unrolled) {
            unrolledIndices.add(index);
        }
        List<Step> body = loop.body();
        Term stepped = Terms.plus(index.read(), Terms.of(counter.step()));
        List<Step> counted = convert(Steps.concat(
                withIndex(body.subList(0, counter.position()), variable, index.read()),
                withIndex(body.subList(counter.position() + 1, body.size()), variable, stepped)));
        Step.Range chosen = loop.unrolling() == 1 ? range : known.orElse(range);
        if (!unrolled && loop.unrolling() == Step.COMPLETELY) {
            refuseUnrolling(loop);
        }
        before.add(new Step.For(
                index, chosen, unrolled ? Step.COMPLETELY : Math.max(1, loop.unrolling()), counted, place));
        Term last = Unrolling.after(Terms.index(variable.read()), range.limit(), range.step());
        before.add(new Step.Assign(variable.read(), last, true, place));
        return true;
    }

    /** C widens a narrow counter wherever it is used, and a cast would hide that a subscript steps by a constant. */
    private static List<Step> withIndex(List<Step> block, Variable counter, Term index) {
        return counter.type().bits() < Integer.SIZE
                ? Steps.replace(block, read -> read.variable() == counter ? index : read)
                : Steps.substitute(block, counter, index);
    }

    /** The position of the assignment whose value a variable still has, and which would give the same again; or -1. */
    static int setterOf(Variable variable, List<Step> before) {
        Set<Variable> changed = new HashSet<>(Set.of(variable));
        for (int i = before.size() - 1; i >= 0 && before.get(i) instanceof Step.Assign assign; i--) {
            if (assign.target().variable() == variable) {
                return Collections.disjoint(Terms.reads(assign.value()), changed) ? i : -1;
            }
            changed.add(assign.target().variable());
        }
        return -1;
    }

    /** C leaves the overflow of the other types undefined. */
    private static boolean wraps(Variable variable) {
        return !variable.type().isSigned() || variable.type().bits() < Integer.SIZE;
    }

    private boolean isExact(Counter counter, Term start) {
        Term bound = counter.bound();
        ScalarType type = counter.variable().type();
        boolean upward = counter.step() > 0;
        boolean signed = bound.type().isSigned() && type.promoted().isSigned();
        boolean fits = signed
                ? fitsIndex(start) && (counter.offset() == 0 ? fitsIndex(bound) : isCount(bound, true))
                : isCount(upward ? start : bound, false) && isCount(upward ? bound : start, true);
        if (!fits || signed && !wraps(counter.variable())) {
            return fits;
        }
        boolean single = Math.abs(counter.step()) == 1;
        boolean wide = type.bits() >= Integer.SIZE;
        if (counter.relation() == Operator.NE) {
            return single && (wide || !upward && !type.isSigned() && Terms.is(bound, counter.offset()));
        }
        OptionalLong constant = Terms.integer(bound);
        if (constant.isEmpty()) {
            // A variable that steps by one wraps only in a loop that never ends.
            return single || upward && wide;
        }
        long last = constant.getAsLong() - counter.offset() - (counter.isInclusive() ? 0 : upward ? 1 : -1);
        BigInteger beyond = BigInteger.valueOf(last + counter.step());
        return type.holds(beyond) && (signed || beyond.signum() >= 0);
    }

    private boolean fitsIndex(Term term) {
        Term inner = Terms.uncast(term);
        return ScalarType.I32.includes(term.type())
                || term.type().includes(inner.type()) && ScalarType.I32.includes(inner.type())
                || term instanceof Term.Constant constant
                        && ScalarType.I32.holds(term.type().toInteger(constant.bits()))
                || isCount(term, true);
    }

    /** Whether a term is made of sizes and small numbers, and so is small, and not negative without differences. */
    private boolean isCount(Term term, boolean differences) {
        if (term.type().isFloat()) {
            return false;
        }
        if (term instanceof Term.Constant constant) {
            return constant.bits() >= 0 && constant.bits() <= Integer.MAX_VALUE;
        }
        if (!term.type().isSigned() && term.type().bits() < Integer.SIZE) {
            return true;
        }
        if (term instanceof Term.Read read) {
            return countingIndices.contains(read.variable())
                    || statics.isUnchangedInput(read.variable())
                    || statics.expand(term)
                            .filter(value -> isCount(value, differences))
                            .isPresent();
        }
        if (!(term instanceof Term.Operation operation) || term.type().bits() < Integer.SIZE) {
            return false;
        }
        Operator operator = operation.operator();
        if (operator == Operator.CAST) {
            return isCount(operation.left(), differences);
        }
        // A difference that has wrapped stays right only under modular operations.
        boolean below = differences && (operator.isModular() || term.type().isSigned());
        return (KEEP_COUNTS.contains(operator) || differences && operator == Operator.SUB)
                && operation.operands().stream().allMatch(operand -> isCount(operand, below));
    }
}
