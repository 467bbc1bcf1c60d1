package dev.weft.family.pipeline.cost.circuit;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Interval;
import java.math.BigInteger;
import java.util.List;

/** Bounds on results, where a circuit gains from closer ones than {@link Interval} gives. */
final class Ranges {
    private static final Interval FALSE = Interval.spanning(BigInteger.ZERO);
    private static final Interval TRUE = Interval.spanning(BigInteger.ONE);
    private static final Interval EITHER = FALSE.union(TRUE);

    private Ranges() {}

    /** An operation with one operand has it as both. */
    static Interval result(Computation computation, Interval a, Interval b) {
        Interval wide = Interval.result(computation, List.of(a, b));
        boolean positiveDivisor = b.low().signum() > 0;
        return switch (computation.opcode()) {
            case LT -> decided(below(a, b), a.low().compareTo(b.high()) >= 0);
            case GT -> decided(below(b, a), b.low().compareTo(a.high()) >= 0);
            case GE -> decided(a.low().compareTo(b.high()) >= 0, below(a, b));
            case LE -> decided(b.low().compareTo(a.high()) >= 0, below(b, a));
            case EQ -> decided(false, below(a, b) || below(b, a));
            case NE -> decided(below(a, b) || below(b, a), false);
            case DIV ->
                positiveDivisor
                        ? Interval.spanning(
                                BigInteger.ZERO,
                                a.low().divide(b.low()),
                                a.high().divide(b.low()))
                        : wide;
            case REM -> {
                BigInteger most = b.high().subtract(BigInteger.ONE);
                yield positiveDivisor
                        ? new Interval(a.isSigned() ? most.negate() : BigInteger.ZERO, most.min(wide.high()))
                        : wide;
            }
            case SHL -> shiftedLeft(computation, a, b, wide);
            case POPCOUNT -> a.isSigned() ? wide : Interval.spanning(BigInteger.ZERO, BigInteger.valueOf(a.bits()));
            default -> wide;
        };
    }

    private static Interval shiftedLeft(Computation computation, Interval a, Interval count, Interval wide) {
        if (count.isSigned()
                || count.high()
                                .compareTo(BigInteger.valueOf(
                                        computation.operandType().bits()))
                        >= 0) {
            return wide;
        }
        int least = count.low().intValue();
        int most = count.high().intValue();
        return Interval.spanning(
                        a.low().shiftLeft(least),
                        a.low().shiftLeft(most),
                        a.high().shiftLeft(least),
                        a.high().shiftLeft(most))
                .in(computation.resultType());
    }

    private static boolean below(Interval a, Interval b) {
        return a.high().compareTo(b.low()) < 0;
    }

    private static Interval decided(boolean always, boolean never) {
        return always ? TRUE : never ? FALSE : EITHER;
    }
}
