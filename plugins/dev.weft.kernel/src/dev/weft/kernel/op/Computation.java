package dev.weft.kernel.op;

import dev.weft.kernel.data.ScalarType;

/**
 * An operation with its types. It first wraps its operands to the operand type, as a datapath of that width would.
 * It never fails: division by zero gives 0, and it is for the interpreter to report.
 */
public record Computation(Opcode opcode, ScalarType operandType, ScalarType resultType) {
    private static final double TWO_TO_THE_63 = 0x1p63;

    /** An operation whose result has the type of its operands, or is a truth value. */
    public static Computation of(Opcode opcode, ScalarType type) {
        return new Computation(opcode, type, opcode.isComparison() ? ScalarType.BOOL : type);
    }

    public boolean divides() {
        return opcode == Opcode.DIV || opcode == Opcode.REM;
    }

    /** Operands that the operation does not have are ignored. */
    public long evaluate(long a, long b, long c) {
        if (opcode.isFloat()) {
            return opcode == Opcode.ITOF
                    ? integerToFloat(operandType.wrap(a))
                    : real(operandType.toReal(a), operandType.toReal(b));
        }
        if (opcode == Opcode.SELECT) {
            return resultType.wrap(a != 0 ? b : c);
        }
        return resultType.wrap(integer(operandType.wrap(a), operandType.wrap(b)));
    }

    private long integer(long a, long b) {
        return switch (opcode) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> b == 0 ? 0 : operandType.isSigned() ? a / b : Long.divideUnsigned(a, b);
            case REM -> b == 0 ? 0 : operandType.isSigned() ? a % b : Long.remainderUnsigned(a, b);
            case NEG -> -a;
            case AND -> a & b;
            case OR -> a | b;
            case XOR -> a ^ b;
            case NOT -> ~a;
            case SHL -> a << shiftCount(b);
            case SHR -> operandType.isSigned() ? a >> shiftCount(b) : a >>> shiftCount(b);
            case EQ -> truth(a == b);
            case NE -> truth(a != b);
            case LT -> truth(compare(a, b) < 0);
            case LE -> truth(compare(a, b) <= 0);
            case GT -> truth(compare(a, b) > 0);
            case GE -> truth(compare(a, b) >= 0);
            case MIN -> compare(a, b) <= 0 ? a : b;
            case MAX -> compare(a, b) >= 0 ? a : b;
            case ABS -> operandType.isSigned() ? Math.abs(a) : a;
            case SQRT -> (long) Math.sqrt(a);
            case CLZ -> Math.min(operandType.bits(), Long.numberOfLeadingZeros(a << -operandType.bits()));
            case POPCOUNT -> Long.bitCount(a << -operandType.bits());
            case CAST, MOV -> a;
            default -> throw new IllegalStateException(opcode + " computes nothing");
        };
    }

    /** A double has over twice a float's digits, so rounding a basic operation twice gives the float's own result. */
    private long real(double a, double b) {
        return switch (opcode) {
            case FEQ -> truth(a == b);
            case FNE -> truth(a != b);
            case FLT -> truth(a < b);
            case FLE -> truth(a <= b);
            case FGT -> truth(a > b);
            case FGE -> truth(a >= b);
            case FTOI -> floatToInteger(a);
            default -> resultType.fromReal(realResult(a, b));
        };
    }

    private double realResult(double a, double b) {
        return switch (opcode) {
            case FADD -> a + b;
            case FSUB -> a - b;
            case FMUL -> a * b;
            case FDIV -> a / b;
            case FNEG -> -a;
            case FMIN -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.min(a, b);
            case FMAX -> Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.max(a, b);
            case FABS -> Math.abs(a);
            case FSQRT -> Math.sqrt(a);
            case FFLOOR -> Math.floor(a);
            case FCEIL -> Math.ceil(a);
            case FROUND ->
                Math.abs(a % 1) >= 0.5 ? a - a % 1 + Math.signum(a) : Math.copySign(Math.floor(Math.abs(a)), a);
            case FEXP -> StrictMath.exp(a);
            case FLOG -> StrictMath.log(a);
            case FSIN -> StrictMath.sin(a);
            case FCOS -> StrictMath.cos(a);
            case FCAST -> a;
            default -> throw new IllegalStateException(opcode + " gives no floating-point number");
        };
    }

    private long integerToFloat(long value) {
        boolean huge = value < 0 && !operandType.isSigned();
        // Halved with a sticky low bit, a huge u64 rounds once and correctly.
        long signed = huge ? value >>> 1 | value & 1 : value;
        double rounded = resultType.bits() == Float.SIZE ? (double) (float) signed : (double) signed;
        return resultType.fromReal(huge ? 2 * rounded : rounded);
    }

    private long floatToInteger(double value) {
        if (resultType.equals(ScalarType.U64) && value >= TWO_TO_THE_63) {
            return (long) (value - TWO_TO_THE_63) + Long.MIN_VALUE;
        }
        int magnitudeBits = Math.min(Long.SIZE - 1, resultType.isSigned() ? resultType.bits() - 1 : resultType.bits());
        long greatest = (1L << magnitudeBits) - 1;
        return Math.max(resultType.isSigned() ? ~greatest : 0, Math.min(greatest, (long) value));
    }

    private int shiftCount(long count) {
        return (int) count & operandType.bits() - 1;
    }

    private int compare(long a, long b) {
        return operandType.isSigned() ? Long.compare(a, b) : Long.compareUnsigned(a, b);
    }

    private static long truth(boolean condition) {
        return condition ? 1 : 0;
    }

    /** Whether it is a conversion that leaves every value as it is. */
    public boolean onlyWidens() {
        return opcode == Opcode.CAST && resultType.includes(operandType);
    }
}
