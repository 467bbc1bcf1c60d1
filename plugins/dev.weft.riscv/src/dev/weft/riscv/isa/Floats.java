package dev.weft.riscv.isa;

/**
 * Single-precision arithmetic on bits, with RISC-V's rules for NaNs. It computes in doubles and rounds once. A product
 * of floats is exact in a double, and a quotient or root is too far from any float or midpoint that it does not equal
 * for the double's rounding to matter. Only sums need more care.
 */
final class Floats {
    static final int SIGN = Integer.MIN_VALUE;

    private static final int CANONICAL_NAN = 0x7fc00000;

    private Floats() {}

    static long add(int a, int b, int mode) {
        double sum = sum(real(a), real(b), mode);
        return Double.isNaN(sum) ? notANumber(a, b) : Rounding.toFloat(sum, mode);
    }

    static long multiply(int a, int b, int mode) {
        double product = real(a) * real(b);
        return Double.isNaN(product) ? notANumber(a, b) : Rounding.toFloat(product, mode);
    }

    static long fused(int a, int b, int c, int mode) {
        double product = real(a) * real(b);
        if (Double.isNaN(product)) {
            // Zero times infinity is invalid even if the addend is a quiet NaN.
            return notANumber(a, b) | Rounding.outcome(0, signalled(c, c));
        }
        double sum = sum(product, real(c), mode);
        return Double.isNaN(sum) ? notANumber(c, c) : Rounding.toFloat(sum, mode);
    }

    static long divide(int a, int b, int mode) {
        double quotient = real(a) / real(b);
        if (Double.isNaN(quotient)) {
            return notANumber(a, b);
        }
        boolean isPole = real(b) == 0 && Double.isFinite(real(a));
        return Rounding.toFloat(quotient, mode) | Rounding.outcome(0, isPole ? Fcsr.DIVIDE_BY_ZERO : 0);
    }

    static long root(int a, int mode) {
        double root = Math.sqrt(real(a));
        return Double.isNaN(root) ? notANumber(a, a) : Rounding.toFloat(root, mode);
    }

    /** A NaN loses to a number, and -0 is below +0. */
    static long extreme(int a, int b, boolean greatest) {
        if (isNaN(a) || isNaN(b)) {
            int other = isNaN(a) ? b : a;
            return Rounding.outcome(isNaN(other) ? CANONICAL_NAN : other, signalled(a, b));
        }
        return Rounding.outcome(Double.compare(real(a), real(b)) > 0 == greatest ? a : b, 0);
    }

    static long equal(int a, int b) {
        return Rounding.outcome(real(a) == real(b) ? 1 : 0, signalled(a, b));
    }

    static long less(int a, int b, boolean orEqual) {
        boolean holds = orEqual ? real(a) <= real(b) : real(a) < real(b);
        return Rounding.outcome(holds ? 1 : 0, isNaN(a) || isNaN(b) ? Fcsr.INVALID : 0);
    }

    static long toInteger(int a, long least, long most, int mode) {
        double whole = Rounding.toWhole(real(a), mode);
        if (whole >= least && whole <= most) {
            return Rounding.outcome((int) (long) whole, whole == real(a) ? 0 : Fcsr.INEXACT);
        }
        return Rounding.outcome((int) (whole < least ? least : most), Fcsr.INVALID);
    }

    /** One bit of ten: from minus infinity up to plus infinity, then the signalling and the quiet NaN. */
    static int classify(int a) {
        if (isNaN(a)) {
            return isSignalling(a) ? 1 << 8 : 1 << 9;
        }
        int size = a & ~SIGN;
        int rank = size == Rounding.INFINITY ? 3 : size >> Rounding.FRACTION_BITS != 0 ? 2 : Integer.signum(size);
        return 1 << (a < 0 ? 3 - rank : 4 + rank);
    }

    /** Rounded to odd, which a second rounding to fewer bits cannot tell from the exact sum. */
    private static double sum(double x, double y, int mode) {
        double sum = x + y;
        if (sum == 0) {
            return mode == Fcsr.DOWN ? -(-x - y) : sum;
        }
        double partOfY = sum - x;
        double error = x - (sum - partOfY) + (y - partOfY);
        if (error == 0 || !Double.isFinite(sum) || (Double.doubleToRawLongBits(sum) & 1) != 0) {
            return sum;
        }
        return error > 0 ? Math.nextUp(sum) : Math.nextDown(sum);
    }

    /** Making a NaN out of numbers is invalid; passing on a quiet one is not. */
    private static long notANumber(int a, int b) {
        return Rounding.outcome(CANONICAL_NAN, isNaN(a) || isNaN(b) ? signalled(a, b) : Fcsr.INVALID);
    }

    private static int signalled(int a, int b) {
        return isSignalling(a) || isSignalling(b) ? Fcsr.INVALID : 0;
    }

    private static boolean isNaN(int a) {
        return (a & ~SIGN) > Rounding.INFINITY;
    }

    private static boolean isSignalling(int a) {
        return isNaN(a) && (a & ~SIGN) < CANONICAL_NAN;
    }

    private static double real(int bits) {
        return Float.intBitsToFloat(bits);
    }
}
