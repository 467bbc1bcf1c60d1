package dev.weft.kernel.typing;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Expr;
import dev.weft.kernel.tree.Trees;
import dev.weft.model.source.ModelException;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Turns fixed-point arithmetic into integer arithmetic. Sums and products are exact: their types grow, up to 64 bits,
 * and only a conversion loses bits. A wider result keeps its low 64 bits, and may go only where they suffice.
 */
final class FixedPoint {
    static final int MAX_FRACTION = 62;

    private static final int MAX_LITERAL_FRACTION = 24;

    private FixedPoint() {}

    /** A binary operation with at least one fixed-point operand and no floating-point one. */
    static Typed binary(Conversions at, Opcode opcode, Typed first, Typed second) {
        Typed a = tight(first);
        Typed b = tight(second);
        boolean cut = first.cut() || second.cut();
        if (opcode == Opcode.MUL) {
            int fraction = a.type().fraction() + b.type().fraction();
            int bits = a.type().bits() + b.type().bits();
            ScalarType type = grown(at, isSigned(a, b), bits, fraction);
            Expr product = at.apply(opcode, type.promoted(), shifted(at, a, 0, type), shifted(at, b, 0, type));
            return new Typed(product, type, false, false, cut || bits > Long.SIZE && fraction > 0);
        }
        if (opcode == Opcode.DIV) {
            int fraction = Math.max(a.type().fraction(), b.type().fraction());
            int shift = fraction + b.type().fraction() - a.type().fraction();
            if (a.type().bits() + shift > Long.SIZE) {
                throw tooWide(at);
            }
            ScalarType type = grown(
                    at,
                    isSigned(a, b),
                    Math.max(a.type().bits() + shift, b.type().bits()) + 1,
                    fraction);
            return new Typed(
                    at.apply(opcode, type.promoted(), shifted(at, a, shift, type), shifted(at, b, 0, type)), type);
        }
        boolean sums = opcode == Opcode.ADD || opcode == Opcode.SUB;
        int fraction = Math.max(a.type().fraction(), b.type().fraction());
        int bits = alignedBits(a, b);
        ScalarType type =
                sums ? grown(at, isSigned(a, b) || opcode == Opcode.SUB, bits + 1, fraction) : common(at, a, b);
        Expr result = at.apply(opcode, type.promoted(), widen(at, a, type), widen(at, b, type));
        return opcode.isComparison()
                ? new Typed(result)
                : new Typed(result, type, false, false, cut || bits > Long.SIZE && fraction > 0);
    }

    /** Refuses a value whose high bits are lost. */
    static Typed uncut(Conversions at, Typed value) {
        if (value.cut()) {
            throw tooWide(at);
        }
        return value;
    }

    /** Refuses a conversion that would look at bits that a value has lost. */
    static void requireBits(Conversions at, Typed value, ScalarType target) {
        boolean wraps = !value.saturate() && !target.isFloat() && !target.equals(ScalarType.BOOL);
        if (!wraps || target.bits() + value.type().fraction() - target.fraction() > Long.SIZE) {
            uncut(at, value);
        }
    }

    /** Negation or the absolute value. */
    static Typed unary(Conversions at, Opcode opcode, Typed operand) {
        ScalarType type =
                grown(at, true, operand.type().bits() + 1, operand.type().fraction());
        return new Typed(at.apply(opcode, type.promoted(), widen(at, operand, type)), type);
    }

    /** The smallest type that holds the values of both operands. */
    static ScalarType common(Conversions at, Typed first, Typed second) {
        Typed a = tight(first);
        Typed b = tight(second);
        int bits = alignedBits(a, b);
        if (bits > Long.SIZE) {
            throw tooWide(at);
        }
        return grown(
                at, isSigned(a, b), bits, Math.max(a.type().fraction(), b.type().fraction()));
    }

    /** The bits that hold either operand once their points are aligned. */
    private static int alignedBits(Typed a, Typed b) {
        boolean signed = isSigned(a, b);
        return Math.max(wholeBits(a.type(), signed), wholeBits(b.type(), signed))
                + Math.max(a.type().fraction(), b.type().fraction());
    }

    /** The raw integer of a value in a type that holds it, as that type's arithmetic takes it. */
    static Expr widen(Conversions at, Typed value, ScalarType type) {
        return shifted(at, value, type.fraction() - value.type().fraction(), type);
    }

    /** The raw integer of an integer or fixed-point value with the target's fraction bits, not yet wrapped. */
    static Expr align(Conversions at, Typed value, ScalarType target) {
        ScalarType source = value.type();
        int dropped = source.fraction() - target.fraction();
        if (dropped == 0) {
            return value.expr();
        }
        if (dropped < 0) {
            ScalarType type = grown(at, source.isSigned(), source.bits() - dropped, target.fraction());
            if (!value.saturate() || source.bits() - dropped <= Long.SIZE) {
                return widen(at, value, type);
            }
            // Bits that the shift would lose decide whether to saturate, so they are looked at first.
            int kept = Math.max(1, Math.min(Long.SIZE + dropped, target.bits() + dropped + 2));
            return widen(
                    at, new Typed(at.clamp(value.expr(), ScalarType.integer(source.isSigned(), kept)), source), type);
        }
        ScalarType type = grown(at, source.isSigned(), Math.max(source.bits(), dropped) + 1, 0)
                .promoted();
        Expr raw = at.resize(value.expr(), type);
        if (value.round()) {
            raw = at.apply(Opcode.ADD, type, raw, new Expr.Literal(type, 1L << dropped - 1));
        }
        return at.apply(Opcode.SHR, type, raw, new Expr.Literal(type, dropped));
    }

    /** The nearest whole number, halves going up. */
    static Typed roundToInteger(Conversions at, Typed value) {
        return toInteger(at, value.rounding());
    }

    /** The whole part, which lies below the value unless it asks to be rounded. */
    static Typed toInteger(Conversions at, Typed value) {
        ScalarType source = value.type();
        ScalarType type = grown(at, source.isSigned(), source.bits() - source.fraction() + 1, 0);
        return new Typed(align(at, value, type), type);
    }

    /** A floating-point constant as a fixed-point one, if that is exact. */
    static Optional<Typed> exactly(Typed value) {
        OptionalLong constant = Trees.constantValue(value.expr());
        if (constant.isEmpty()) {
            return Optional.empty();
        }
        for (int fraction = 0; fraction <= MAX_LITERAL_FRACTION; fraction++) {
            double raw = Math.scalb(value.type().toReal(constant.getAsLong()), fraction);
            if (raw == (int) raw) {
                return Optional.of(tight(
                        new Typed(new Expr.Literal(ScalarType.I32, (int) raw), ScalarType.fixed(true, 32, fraction))));
            }
        }
        return Optional.empty();
    }

    /** A constant takes only the bits that it needs, or {@code 2 * x} would grow by 32 of them. */
    private static Typed tight(Typed value) {
        OptionalLong constant = Trees.constantValue(value.expr());
        if (constant.isEmpty()) {
            return value;
        }
        BigInteger raw = value.expr().type().toInteger(constant.getAsLong());
        boolean signed = raw.signum() < 0;
        return new Typed(
                value.expr(),
                ScalarType.fixed(
                        signed,
                        Math.max(1, raw.bitLength() + (signed ? 1 : 0)),
                        value.type().fraction()));
    }

    private static Expr shifted(Conversions at, Typed value, int shift, ScalarType type) {
        if (shift >= Long.SIZE) {
            throw tooFine(at);
        }
        ScalarType word = type.promoted();
        Expr raw = at.resize(value.expr(), word);
        if (shift >= word.bits()) {
            return at.apply(Opcode.AND, word, raw, new Expr.Literal(word, 0));
        }
        return shift == 0 ? raw : at.apply(Opcode.SHL, word, raw, new Expr.Literal(word, shift));
    }

    private static ScalarType grown(Conversions at, boolean signed, int bits, int fraction) {
        if (fraction > MAX_FRACTION) {
            throw tooFine(at);
        }
        return ScalarType.fixed(signed, Math.max(1, Math.min(Long.SIZE, bits)), fraction);
    }

    private static ModelException tooFine(Conversions at) {
        return new ModelException(
                at.location(), "this needs more than " + MAX_FRACTION + " fraction bits; cast an operand to fewer");
    }

    private static ModelException tooWide(Conversions at) {
        return new ModelException(
                at.location(),
                "this needs more than 64 bits on the way; cast an operand or a partial result to a narrower type");
    }

    private static int wholeBits(ScalarType type, boolean signed) {
        return type.bits() - type.fraction() + (signed && !type.isSigned() ? 1 : 0);
    }

    private static boolean isSigned(Typed a, Typed b) {
        return a.type().isSigned() || b.type().isSigned();
    }
}
