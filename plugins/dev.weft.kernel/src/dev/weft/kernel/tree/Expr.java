package dev.weft.kernel.tree;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.model.source.Location;
import java.util.List;

/** A typed expression in which every conversion is explicit. Operands are evaluated from left to right. */
public sealed interface Expr {
    /** Never fixed point: that is integer arithmetic here. */
    ScalarType type();

    default List<Expr> operands() {
        return List.of();
    }

    /** A value known at elaboration. */
    record Literal(ScalarType type, long value) implements Expr {
        public static Literal of(boolean truth) {
            return new Literal(ScalarType.BOOL, truth ? 1 : 0);
        }
    }

    /** The value of a variable. */
    record Read(Scalar variable) implements Expr {
        @Override
        public ScalarType type() {
            return variable.element().raw();
        }
    }

    /** An element of an array, with one subscript a dimension. */
    record Load(Memory memory, List<Expr> operands, Location location) implements Expr {
        @Override
        public ScalarType type() {
            return memory.type().element().raw();
        }
    }

    /** An operation on operands that are all evaluated. */
    record Apply(Computation computation, List<Expr> operands, Location location) implements Expr {
        @Override
        public ScalarType type() {
            return computation.resultType();
        }
    }

    /**
     * A choice that evaluates only one side.
     *
     * @param opcode AND for {@code &&}, whose second side is false; OR for {@code ||}, whose first is true; or SELECT
     */
    record Lazy(Opcode opcode, Expr condition, Expr then, Expr otherwise, Location location) implements Expr {
        @Override
        public ScalarType type() {
            return then.type();
        }

        @Override
        public List<Expr> operands() {
            return List.of(condition, then, otherwise);
        }
    }

    /**
     * A call, with its own copy of the function.
     *
     * @param parameters the variables that take the values of the operands
     * @param copyOut hands {@code out} parameters back once the body has returned
     */
    record Invoke(
            String function,
            List<Scalar> parameters,
            List<Expr> operands,
            List<Stmt> body,
            List<Stmt> copyOut,
            Expr result)
            implements Expr {
        @Override
        public ScalarType type() {
            return result.type();
        }
    }

    /**
     * A call that a family supplies to the code of a part. It never occurs in a kernel.
     *
     * @param site the number by which the family knows this call
     */
    record Supplied(int site, ScalarType type, List<Expr> operands) implements Expr {}
}
