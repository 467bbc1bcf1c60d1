package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** Types the operators of kernel code, for one place in the source. */
record Arithmetic(Conversions at) {
    private static final Map<String, Opcode> OPERATORS = Map.ofEntries(
            Map.entry("+", Opcode.ADD),
            Map.entry("-", Opcode.SUB),
            Map.entry("*", Opcode.MUL),
            Map.entry("/", Opcode.DIV),
            Map.entry("%", Opcode.REM),
            Map.entry("&", Opcode.AND),
            Map.entry("|", Opcode.OR),
            Map.entry("^", Opcode.XOR),
            Map.entry("<<", Opcode.SHL),
            Map.entry(">>", Opcode.SHR),
            Map.entry("==", Opcode.EQ),
            Map.entry("!=", Opcode.NE),
            Map.entry("<", Opcode.LT),
            Map.entry("<=", Opcode.LE),
            Map.entry(">", Opcode.GT),
            Map.entry(">=", Opcode.GE));

    static Arithmetic at(EObject place) {
        return new Arithmetic(Conversions.at(place));
    }

    Typed binary(String operator, Typed left, Typed right) {
        return switch (operator) {
            case "&&" ->
                new Typed(new Expr.Lazy(
                        Opcode.AND, at.truth(left), at.truth(right), Expr.Literal.of(false), at.location()));
            case "||" ->
                new Typed(new Expr.Lazy(
                        Opcode.OR, at.truth(left), Expr.Literal.of(true), at.truth(right), at.location()));
            case "<<", ">>" -> shift(operator, left, right);
            case "&", "|", "^" -> binary(OPERATORS.get(operator), integer(operator, left), integer(operator, right));
            case "%" -> binary(Opcode.REM, notFloat(operator, left), notFloat(operator, right));
            default -> binary(OPERATORS.get(operator), left, right);
        };
    }

    Typed binary(Opcode opcode, Typed left, Typed right) {
        Typed a = beside(left, right);
        Typed b = beside(right, left);
        if (isFixedPoint(a, b)) {
            return FixedPoint.binary(at, opcode, a, b);
        }
        ScalarType type = ScalarType.common(a.type(), b.type());
        return new Typed(
                at.apply(type.isFloat() ? opcode.onFloats() : opcode, type, at.convert(a, type), at.convert(b, type)));
    }

    Typed unary(String operator, Typed operand) {
        return switch (operator) {
            case "!" -> {
                Typed zero = new Typed(new Expr.Literal(ScalarType.I32, 0));
                yield binary(Opcode.EQ, operand, zero);
            }
            case "~" -> unary(Opcode.NOT, integer(operator, operand));
            case "-" -> unary(Opcode.NEG, operand);
            default ->
                operand.type().isFixed()
                        ? operand
                        : new Typed(at.convert(operand, operand.type().promoted()));
        };
    }

    Typed unary(Opcode opcode, Typed operand) {
        if (operand.type().isFixed()) {
            return FixedPoint.unary(at, opcode, operand);
        }
        ScalarType type = operand.type().promoted();
        return new Typed(at.apply(type.isFloat() ? opcode.onFloats() : opcode, type, at.convert(operand, type)));
    }

    Typed choice(Typed condition, Typed then, Typed otherwise) {
        Typed a = beside(then, otherwise);
        Typed b = beside(otherwise, then);
        if (isFixedPoint(a, b)) {
            ScalarType type = FixedPoint.common(at, a, b);
            return new Typed(select(condition, FixedPoint.widen(at, a, type), FixedPoint.widen(at, b, type)), type);
        }
        boolean truths = a.type().equals(ScalarType.BOOL) && b.type().equals(ScalarType.BOOL);
        ScalarType type = truths ? ScalarType.BOOL : ScalarType.common(a.type(), b.type());
        return new Typed(select(condition, at.convert(a, type), at.convert(b, type)));
    }

    private Expr select(Typed condition, Expr then, Expr otherwise) {
        return new Expr.Lazy(Opcode.SELECT, at.truth(condition), then, otherwise, at.location());
    }

    /** A fixed-point number keeps its type, and an integer is widened. The count has no say in the type. */
    private Typed shift(String operator, Typed value, Typed count) {
        ScalarType source = notFloat(operator, value).type();
        ScalarType word = source.promoted();
        Expr shifted = at.apply(
                OPERATORS.get(operator),
                word,
                at.resize(value.expr(), word),
                at.resize(integer(operator, count).expr(), word));
        return source.isFixed() ? new Typed(at.resize(shifted, source.raw()), source) : new Typed(shifted);
    }

    /** {@code 0.5 * x} stays in fixed point; a constant that fixed point would change makes it floating point. */
    private static Typed beside(Typed operand, Typed other) {
        return operand.type().isFloat() && other.type().isFixed()
                ? FixedPoint.exactly(operand).orElse(operand)
                : operand;
    }

    private static boolean isFixedPoint(Typed a, Typed b) {
        return (a.type().isFixed() || b.type().isFixed())
                && !a.type().isFloat()
                && !b.type().isFloat();
    }

    Typed integer(String user, Typed operand) {
        if (operand.type().isFixed()) {
            throw needsInteger(user, operand);
        }
        return notFloat(user, operand);
    }

    private Typed notFloat(String user, Typed operand) {
        if (operand.type().isFloat()) {
            throw needsInteger(user, operand);
        }
        return operand;
    }

    private ModelException needsInteger(String user, Typed operand) {
        return new ModelException(
                at.location(),
                Wording.quote(user) + " needs an integer, but is given " + Wording.quote(operand.type()));
    }
}
