package dev.weft.riscv.isa;

/** Rounds a double in any of the five modes, with the flags of IEEE 754. Tininess is judged after rounding. */
final class Rounding {
    static final int INFINITY = 0x7f800000;
    static final int FRACTION_BITS = 23;

    private static final int DOUBLE_FRACTION_BITS = 52;
    private static final int SPARE_BITS = DOUBLE_FRACTION_BITS - FRACTION_BITS;
    /** Shifting further changes nothing: all that is left is less than half a unit. */
    private static final int LONGEST_SHIFT = 60;

    private Rounding() {}

    static long outcome(int value, int flags) {
        return Integer.toUnsignedLong(value) | (long) flags << Integer.SIZE;
    }

    /** The number is no NaN, and is exact or on the same side as the exact one of every float and every midpoint. */
    static long toFloat(double number, int mode) {
        double size = Math.abs(number);
        boolean isOrdinary = mode == Fcsr.NEAREST_EVEN && size >= Float.MIN_NORMAL && size <= Float.MAX_VALUE;
        if (isOrdinary || size == 0 || size == Double.POSITIVE_INFINITY) {
            float rounded = (float) number;
            return outcome(Float.floatToRawIntBits(rounded), rounded == number ? 0 : Fcsr.INEXACT);
        }
        return bitByBit(number, mode);
    }

    private static long bitByBit(double number, int mode) {
        boolean negative = number < 0;
        int sign = negative ? Floats.SIGN : 0;
        int exponent = Math.getExponent(number);
        long one = 1L << DOUBLE_FRACTION_BITS;
        long significand = Double.doubleToRawLongBits(number) & one - 1 | one;
        int lost = Math.max(0, Float.MIN_EXPONENT - exponent);
        int shift = Math.min(SPARE_BITS + lost, LONGEST_SHIFT);
        // The leading one, and a carry out of the significand, add to the exponent's field.
        long bits = ((long) (exponent + lost - Float.MIN_EXPONENT) << FRACTION_BITS)
                + shifted(significand, shift, negative, mode);
        if (bits >= INFINITY) {
            boolean staysFinite = mode == Fcsr.TOWARD_ZERO || mode == (negative ? Fcsr.UP : Fcsr.DOWN);
            return outcome(sign | (staysFinite ? INFINITY - 1 : INFINITY), Fcsr.OVERFLOW | Fcsr.INEXACT);
        }
        if ((significand & (1L << shift) - 1) == 0) {
            return outcome(sign | (int) bits, 0);
        }
        boolean isTiny = lost > 1 || lost == 1 && shifted(significand, SPARE_BITS, negative, mode) < 2 << FRACTION_BITS;
        return outcome(sign | (int) bits, isTiny ? Fcsr.UNDERFLOW | Fcsr.INEXACT : Fcsr.INEXACT);
    }

    private static long shifted(long significand, int shift, boolean negative, int mode) {
        long kept = significand >> shift;
        long rest = significand - (kept << shift);
        long half = 1L << shift - 1;
        boolean grows =
                switch (mode) {
                    case Fcsr.NEAREST_EVEN -> rest + (kept & 1) > half;
                    case Fcsr.NEAREST_AWAY -> rest >= half;
                    case Fcsr.DOWN -> rest != 0 && negative;
                    case Fcsr.UP -> rest != 0 && !negative;
                    default -> false;
                };
        return grows ? kept + 1 : kept;
    }

    /** The number is a float's value. */
    static double toWhole(double number, int mode) {
        return switch (mode) {
            case Fcsr.NEAREST_EVEN -> Math.rint(number);
            case Fcsr.NEAREST_AWAY -> Math.copySign(Math.floor(Math.abs(number) + 0.5), number);
            case Fcsr.DOWN -> Math.floor(number);
            case Fcsr.UP -> Math.ceil(number);
            default -> number < 0 ? Math.ceil(number) : Math.floor(number);
        };
    }
}
