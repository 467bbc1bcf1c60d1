package dev.weft.kernel.op;

import dev.weft.kernel.data.ScalarType;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/** Bounds on an integer, both included. */
public record Interval(BigInteger low, BigInteger high) {
    public static Interval of(ScalarType type) {
        return new Interval(type.least(), type.greatest());
    }

    public static Interval spanning(BigInteger... values) {
        return new Interval(Collections.min(List.of(values)), Collections.max(List.of(values)));
    }

    public boolean isSigned() {
        return low.signum() < 0;
    }

    /** The fewest bits that hold every value. */
    public int bits() {
        return Math.max(low.bitLength(), high.bitLength()) + (isSigned() ? 1 : 0);
    }

    public Interval union(Interval other) {
        return spanning(low, high, other.low, other.high);
    }

    /** The bounds after wrapping to a type. */
    public Interval in(ScalarType type) {
        return type.holds(low) && type.holds(high) ? this : of(type);
    }

    /** The count of a shift, if it is always the same. */
    public OptionalInt shiftCount(ScalarType shifted) {
        return low.equals(high) ? OptionalInt.of(low.intValue() & shifted.bits() - 1) : OptionalInt.empty();
    }

    /** The bounds on the result of an integer operation. */
    public static Interval result(Computation computation, List<Interval> operands) {
        ScalarType type = computation.operandType();
        if (computation.opcode() == Opcode.SELECT) {
            return operands.get(1).union(operands.get(2)).in(type);
        }
        Interval a = operands.get(0).in(type);
        Interval b = operands.get(operands.size() - 1).in(type);
        OptionalInt count = b.shiftCount(type);
        BigInteger magnitude = a.low.abs().max(a.high.abs());
        Interval result =
                switch (computation.opcode()) {
                    case ADD -> new Interval(a.low.add(b.low), a.high.add(b.high));
                    case SUB -> new Interval(a.low.subtract(b.high), a.high.subtract(b.low));
                    case MUL ->
                        spanning(
                                a.low.multiply(b.low),
                                a.low.multiply(b.high),
                                a.high.multiply(b.low),
                                a.high.multiply(b.high));
                    case DIV, REM ->
                        spanning(a.isSigned() || b.isSigned() ? magnitude.negate() : BigInteger.ZERO, magnitude);
                    case NEG -> spanning(a.low.negate(), a.high.negate());
                    case NOT -> spanning(a.low.not(), a.high.not());
                    case ABS -> spanning(BigInteger.ZERO, magnitude);
                    case AND ->
                        a.isSigned() && b.isSigned() ? a.union(b).filled() : spanning(BigInteger.ZERO, maskOf(a, b));
                    case OR, XOR -> a.union(b).filled();
                    case SHL ->
                        count.isPresent()
                                ? spanning(a.low.shiftLeft(count.getAsInt()), a.high.shiftLeft(count.getAsInt()))
                                : of(type);
                    case SHR ->
                        count.isPresent()
                                ? spanning(a.low.shiftRight(count.getAsInt()), a.high.shiftRight(count.getAsInt()))
                                : spanning(a.low, a.high, BigInteger.ZERO);
                    case MIN -> new Interval(a.low.min(b.low), a.high.min(b.high));
                    case MAX -> new Interval(a.low.max(b.low), a.high.max(b.high));
                    case CLZ, POPCOUNT -> spanning(BigInteger.ZERO, BigInteger.valueOf(type.bits()));
                    case CAST, MOV -> a;
                    default -> of(computation.resultType());
                };
        return result.in(computation.resultType());
    }

    private static BigInteger maskOf(Interval a, Interval b) {
        return a.isSigned() ? b.high : b.isSigned() ? a.high : a.high.min(b.high);
    }

    /** All values with as many bits. */
    private Interval filled() {
        return of(ScalarType.integer(isSigned(), bits()));
    }
}
