package dev.weft.kernel.lower;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the terms of one loop. It folds constants, shares common subexpressions and marks invariants on the way. An
 * operation that a pin names is exempt from all three, so that the pin has something to hold.
 */
final class Terms {
    private static final int MAX_TERMS = 25 * DataflowGraph.MAX_OPERATIONS;

    private final Location loop;
    private final Map<Term.Form, Term> shared = new HashMap<>();
    private final Simplifier simplifier = new Simplifier(this);
    private final List<Term> pinned = new ArrayList<>();
    private int count;

    Terms(Location loop) {
        this.loop = loop;
    }

    Term literal(ScalarType type, long value) {
        return share(new Term.Literal(type, value), type, true, null);
    }

    Term truth(boolean value) {
        return literal(ScalarType.BOOL, value ? 1 : 0);
    }

    Term liveIn(Scalar variable) {
        return share(new Term.LiveIn(variable), variable.element().raw(), true, null);
    }

    Term carried(Scalar variable) {
        return share(new Term.Carried(variable), variable.element().raw(), false, null);
    }

    Term compute(Opcode opcode, ScalarType type, OperationNames.Name name, Term... operands) {
        return compute(Computation.of(opcode, type), List.of(operands), name);
    }

    Term compute(Computation computation, List<Term> operands, OperationNames.Name name) {
        if (name.isPinned()) {
            return pin(new Term.Compute(computation, operands), computation.resultType(), name);
        }
        return simplifier.simplify(computation, operands, name).orElseGet(() -> {
            List<Term> inputs = new ArrayList<>(operands);
            inputs.replaceAll(operand -> withoutCast(operand, computation.operandType()));
            if (computation.opcode().isCommutative()) {
                inputs.sort(Comparator.comparingInt(Term::id));
            }
            return share(
                    new Term.Compute(computation, inputs),
                    computation.resultType(),
                    inputs.stream().allMatch(Term::isInvariant),
                    name);
        });
    }

    /** An operation or store wraps its operand to a type anyway, which makes a cast to as many bits needless. */
    static Term withoutCast(Term operand, ScalarType wrappedTo) {
        return operand.as(Opcode.CAST)
                .filter(cast -> operand.type().bits() >= wrappedTo.bits())
                .filter(cast -> cast.computation().operandType().bits() >= wrappedTo.bits()
                        || cast.computation()
                                .operandType()
                                .includes(cast.operands().get(0).type()))
                .map(cast -> cast.operands().get(0))
                .orElse(operand);
    }

    /** A load is invariant only if the loop never stores to its array. */
    Term load(Term.Load load, boolean storedInLoop, OperationNames.Name name) {
        ScalarType type = load.memory().type().element().raw();
        return name.isPinned()
                ? pin(load, type, name)
                : share(load, type, !storedInLoop && load.subscripts().stream().allMatch(Term::isInvariant), name);
    }

    /** An operation that runs in every iteration, whatever its operands. */
    Term fresh(Term.Form form, ScalarType type, OperationNames.Name name) {
        return new Term(nextId(), form, type, false, name);
    }

    private Term pin(Term.Form form, ScalarType type, OperationNames.Name name) {
        Term term = fresh(form, type, name);
        pinned.add(term);
        return term;
    }

    /** The operations that must stay even if nothing uses them. */
    List<Term> pinned() {
        return List.copyOf(pinned);
    }

    private Term share(Term.Form form, ScalarType type, boolean invariant, OperationNames.Name name) {
        return shared.computeIfAbsent(form, any -> new Term(nextId(), form, type, invariant, name));
    }

    private int nextId() {
        if (count == MAX_TERMS) {
            throw tooLarge(loop);
        }
        return count++;
    }

    static ModelException tooLarge(Location loop) {
        return new ModelException(
                loop, "this loop has more than " + DataflowGraph.MAX_OPERATIONS + " operations; unroll less");
    }
}
