package dev.weft.family.pipeline.cost.circuit;

import dev.weft.family.pipeline.cost.circuit.Operator.Kind;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import java.util.List;

/** Floating-point units, as the integer operators on their significands and exponents. */
record FloatUnits(int significand, int exponent, Labels labels, List<Operator> operators) {
    private static final int SINGLE_SIGNIFICAND = 24;
    private static final int DOUBLE_SIGNIFICAND = 53;
    private static final int POLYNOMIAL_DEGREE = 4;

    static void build(Computation computation, Signal last, Labels labels, List<Operator> operators) {
        ScalarType type = computation.operandType().isFloat() ? computation.operandType() : computation.resultType();
        int significand = type.bits() == Float.SIZE ? SINGLE_SIGNIFICAND : DOUBLE_SIGNIFICAND;
        FloatUnits units = new FloatUnits(significand, type.bits() - significand, labels, operators);
        boolean byPowerOfTwo = last.isConstant() && Long.numberOfTrailingZeros(last.value()) >= significand - 1;
        switch (computation.opcode()) {
            case FADD, FSUB -> units.sum();
            case FMUL -> units.product(Kind.MULTIPLIER, byPowerOfTwo);
            case FDIV, FSQRT -> units.product(Kind.DIVIDER, byPowerOfTwo);
            case FEXP, FLOG, FSIN, FCOS -> {
                for (int i = 0; i < POLYNOMIAL_DEGREE; i++) {
                    units.product(Kind.MULTIPLIER, false);
                    units.sum();
                }
            }
            case FEQ, FNE, FLT, FLE, FGT, FGE -> units.add(Kind.COMPARATOR, type.bits(), 1);
            case FMIN, FMAX -> {
                units.add(Kind.COMPARATOR, type.bits(), 1);
                units.add(Kind.MULTIPLEXER, type.bits(), 2);
            }
            case FNEG, FABS -> {}
            default -> units.shiftAndRound();
        }
    }

    private void add(Kind kind, int bits, int size) {
        operators.add(new Operator(kind, labels, bits, size));
    }

    /** Orders the operands, aligns and adds them, then normalises and rounds. */
    private void sum() {
        add(Kind.ADDER, exponent, 1);
        add(Kind.MULTIPLEXER, 2 * significand, 2);
        shiftAndRound();
        add(Kind.LOGIC, 2 * significand, 1);
        shiftAndRound();
    }

    private void shiftAndRound() {
        add(Kind.SHIFTER, significand, Integer.SIZE - Integer.numberOfLeadingZeros(significand));
        add(Kind.ADDER, significand, 1);
    }

    private void product(Kind kind, boolean exponentOnly) {
        add(Kind.ADDER, exponent, 1);
        if (!exponentOnly) {
            operators.add(new Operator(kind, labels, significand, significand, new Operator.SignBits(1, 1)));
            add(Kind.ADDER, significand, 1);
        }
    }
}
