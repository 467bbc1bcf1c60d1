package dev.weft.formats.c.code;

import dev.weft.kernel.data.ScalarType;
import java.util.List;

/** An expression with no side effect, in which every conversion is written out. {@link Terms} makes them. */
public sealed interface Term {
    ScalarType type();

    List<Term> operands();

    /** The bits are as {@link ScalarType} holds them. */
    record Constant(ScalarType type, long bits) implements Term {
        @Override
        public List<Term> operands() {
            return List.of();
        }
    }

    /** A scalar, or an element of an array. The operands are its subscripts. */
    record Read(Variable variable, List<Term> operands) implements Term {
        @Override
        public ScalarType type() {
            return variable.type();
        }
    }

    /** An operator with its operands. */
    record Operation(Operator operator, List<Term> operands, ScalarType type) implements Term {
        Term left() {
            return operands.get(0);
        }

        Term right() {
            return operands.get(operands.size() - 1);
        }
    }

    /** A call of a built-in, or of a function that reads only its arguments and tables. */
    record Call(String name, List<Term> operands, ScalarType type) implements Term {}
}
