package dev.weft.kernel.lower;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Rewrites that change no result, not even in the last bit of a floating-point number. */
final class Simplifier {
    /** On floats these give the same whether they run as floats, or as doubles that are then rounded. */
    private static final Set<Opcode> ROUND_ONCE = EnumSet.of(
            Opcode.FADD,
            Opcode.FSUB,
            Opcode.FMUL,
            Opcode.FDIV,
            Opcode.FSQRT,
            Opcode.FNEG,
            Opcode.FABS,
            Opcode.FMIN,
            Opcode.FMAX,
            Opcode.SELECT);

    private static final BigInteger GREATEST_ROOT = BigInteger.valueOf(0xFFFF);

    private final Terms terms;

    Simplifier(Terms terms) {
        this.terms = terms;
    }

    Optional<Term> simplify(Computation computation, List<Term> operands, OperationNames.Name name) {
        if (operands.stream().allMatch(operand -> operand.form() instanceof Term.Literal)) {
            long[] values = Arrays.copyOf(
                    operands.stream()
                            .mapToLong(operand -> ((Term.Literal) operand.form()).value())
                            .toArray(),
                    3);
            return Optional.of(
                    terms.literal(computation.resultType(), computation.evaluate(values[0], values[1], values[2])));
        }
        Term first = operands.get(0);
        Opcode opcode = computation.opcode();
        return switch (opcode) {
            case SELECT -> select(computation.resultType(), operands, name);
            case CAST ->
                Optional.of(first)
                        .filter(any -> computation.operandType().includes(first.type())
                                && computation.resultType().includes(first.type()));
            case FCAST -> computation.resultType().equals(ScalarType.F32) ? roundedOnce(first) : Optional.empty();
            case FTOI -> integerRoot(first, computation.resultType(), name);
            default -> {
                if (opcode.isFloat()) {
                    yield opcode.isComparison() ? inSinglePrecision(computation, operands, name) : Optional.empty();
                }
                yield operands.size() == 2
                        ? identity(computation, first, operands.get(1))
                                .or(() -> opcode.isCommutative()
                                        ? identity(computation, operands.get(1), first)
                                        : Optional.empty())
                        : Optional.empty();
            }
        };
    }

    private Optional<Term> identity(Computation computation, Term x, Term constant) {
        Opcode opcode = computation.opcode();
        boolean isTruth = x.type().equals(ScalarType.BOOL);
        boolean neutral =
                switch (opcode) {
                    case ADD, SUB, OR, XOR, SHL, SHR -> constant.isLiteral(0);
                    case MUL, DIV -> constant.isLiteral(1);
                    case AND, EQ -> isTruth && constant.isLiteral(1);
                    case NE -> isTruth && constant.isLiteral(0);
                    default -> false;
                };
        if (neutral) {
            return Optional.of(x);
        }
        boolean absorbs = (opcode == Opcode.MUL || opcode == Opcode.AND) && constant.isLiteral(0);
        return absorbs ? Optional.of(terms.literal(computation.resultType(), 0)) : Optional.empty();
    }

    private Optional<Term> select(ScalarType type, List<Term> operands, OperationNames.Name name) {
        Term condition = operands.get(0);
        Term then = operands.get(1);
        Term otherwise = operands.get(2);
        if (condition.form() instanceof Term.Literal || then == otherwise) {
            return Optional.of(condition.isLiteral(0) ? otherwise : then);
        }
        if (!type.isFloat() && then.isLiteral(1) && otherwise.isLiteral(0) && type.includes(ScalarType.BOOL)) {
            return Optional.of(condition);
        }
        // Nested branches test the same condition again, as when a variable is merged twice.
        return otherwise
                .as(Opcode.SELECT)
                .filter(inner -> inner.operands().get(0) == condition
                        && inner.computation().resultType().equals(type))
                .map(inner -> terms.compute(
                        Opcode.SELECT,
                        type,
                        name,
                        condition,
                        then,
                        inner.operands().get(2)));
    }

    /** In C {@code 0.5 * x} is a double. Stored to a float it needs no 64-bit hardware. */
    private Optional<Term> roundedOnce(Term wide) {
        return ROUND_ONCE.stream()
                .flatMap(opcode -> wide.as(opcode).stream())
                .findFirst()
                .flatMap(compute -> inSinglePrecision(compute.computation(), compute.operands(), wide.name()))
                .or(() -> asFloat(wide));
    }

    private Optional<Term> inSinglePrecision(Computation computation, List<Term> operands, OperationNames.Name name) {
        if (!computation.operandType().equals(ScalarType.F64)) {
            return Optional.empty();
        }
        List<Term> narrow =
                operands.stream().flatMap(operand -> asFloat(operand).stream()).toList();
        return narrow.size() == operands.size()
                ? Optional.of(terms.compute(Computation.of(computation.opcode(), ScalarType.F32), narrow, name))
                : Optional.empty();
    }

    /** A double that is exactly some float, as that float. A select's condition passes as it is. */
    private Optional<Term> asFloat(Term operand) {
        if (!operand.type().isFloat()) {
            return Optional.of(operand);
        }
        if (operand.form() instanceof Term.Literal literal) {
            double number = ScalarType.F64.toReal(literal.value());
            return (float) number == number
                    ? Optional.of(terms.literal(ScalarType.F32, ScalarType.F32.fromReal(number)))
                    : Optional.empty();
        }
        return operand.as(Opcode.FCAST).map(cast -> cast.operands().get(0));
    }

    /** The truncated root of a 32-bit integer needs no floating point. */
    private Optional<Term> integerRoot(Term real, ScalarType target, OperationNames.Name name) {
        return real.as(Opcode.FSQRT)
                .filter(root -> real.type().equals(ScalarType.F64))
                .flatMap(root -> root.operands().get(0).as(Opcode.ITOF))
                .filter(conversion -> conversion.computation().operandType().bits() <= Integer.SIZE)
                .map(conversion -> {
                    ScalarType source = conversion.computation().operandType();
                    Term root = terms.compute(
                            new Computation(Opcode.SQRT, source, ScalarType.integer(false, Short.SIZE)),
                            conversion.operands(),
                            name.sibling());
                    return target.greatest().compareTo(GREATEST_ROOT) >= 0
                            ? root
                            : terms.compute(
                                    new Computation(Opcode.MIN, ScalarType.I32, target),
                                    List.of(
                                            root,
                                            terms.literal(
                                                    ScalarType.I32,
                                                    target.greatest().longValue())),
                                    name.sibling());
                });
    }
}
