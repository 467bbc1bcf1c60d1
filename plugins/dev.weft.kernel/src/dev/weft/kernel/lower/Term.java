package dev.weft.kernel.lower;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Scalar;
import java.util.List;
import java.util.Optional;

/** A value or effect of one iteration. Equal terms are one object, and a later one has a larger id. */
final class Term {
    private final int id;
    private final Form form;
    private final ScalarType type;
    private final boolean invariant;
    private final OperationNames.Name name;

    /** What a term is made of. */
    sealed interface Form {}

    record Literal(ScalarType type, long value) implements Form {}

    /** A variable as the loop finds it on entry. */
    record LiveIn(Scalar variable) implements Form {}

    /** A variable as the previous iteration left it. */
    record Carried(Scalar variable) implements Form {}

    record Compute(Computation computation, List<Term> operands) implements Form {}

    /** A load or a store. */
    sealed interface Access extends Form {
        Memory memory();

        List<Term> subscripts();
    }

    /** The version counts the stores to the array so far, which keeps loads on either side of one apart. */
    record Load(Memory memory, List<Term> subscripts, int version) implements Access {}

    record Store(Memory memory, List<Term> subscripts, Term value, Guard guard) implements Access {}

    record Continue(Term condition) implements Form {}

    /** Holds when the condition has the given truth. */
    record Guard(Term condition, boolean when) {
        boolean isAlways() {
            return condition.isLiteral(when ? 1 : 0);
        }
    }

    Term(int id, Form form, ScalarType type, boolean invariant, OperationNames.Name name) {
        this.id = id;
        this.form = form;
        this.type = type;
        this.invariant = invariant;
        this.name = name;
    }

    int id() {
        return id;
    }

    Form form() {
        return form;
    }

    /** Holds every value of the term. */
    ScalarType type() {
        return type;
    }

    /** Whether it is the same in every iteration, so that the host computes it. */
    boolean isInvariant() {
        return invariant;
    }

    /** Null for literals and variables, which take no operation. */
    OperationNames.Name name() {
        return name;
    }

    boolean isLiteral(long value) {
        return form instanceof Literal literal && literal.value() == value;
    }

    /** This term as a computation with a given opcode, unless a pin protects it from being rewritten. */
    Optional<Compute> as(Opcode opcode) {
        return form instanceof Compute compute && compute.computation().opcode() == opcode && !name.isPinned()
                ? Optional.of(compute)
                : Optional.empty();
    }
}
