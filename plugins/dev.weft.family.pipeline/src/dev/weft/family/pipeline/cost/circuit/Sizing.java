package dev.weft.family.pipeline.cost.circuit;

import dev.weft.family.pipeline.cost.circuit.Operator.Kind;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/**
 * Finds the operators that a circuit's outputs need, from the outputs back. Each is as wide as its values can be, or as
 * the bits that are used of it if those are fewer.
 */
final class Sizing {
    private final List<Operator> operators = new ArrayList<>();
    private final int[] usedBits;
    private Labels labels;

    private Sizing(int signals) {
        usedBits = new int[signals];
    }

    static List<Operator> operators(List<Signal> signals, Collection<Signal> outputs) {
        Sizing sizing = new Sizing(signals.size());
        outputs.forEach(output -> sizing.use(output, Long.SIZE));
        for (int i = signals.size() - 1; i >= 0; i--) {
            if (sizing.usedBits[i] > 0) {
                sizing.build(signals.get(i));
            }
        }
        Collections.reverse(sizing.operators);
        return List.copyOf(sizing.operators);
    }

    private void use(Signal signal, int bits) {
        usedBits[signal.number()] = Math.max(usedBits[signal.number()], bits);
    }

    private void add(Kind kind, int bits, int size) {
        if (bits > 0 && size > 0) {
            operators.add(new Operator(kind, labels, bits, size));
        }
    }

    private void build(Signal signal) {
        labels = signal.labels();
        int width = Math.min(usedBits[signal.number()], signal.bits());
        Signal.Recipe recipe = signal.recipe();
        if (recipe.detail() instanceof Computation computation) {
            operation(signal, computation, width);
            return;
        }
        recipe.operands().forEach(operand -> use(operand, Long.SIZE));
        switch (recipe.form()) {
            case CHOICE -> add(Kind.MULTIPLEXER, width, recipe.size());
            case LOOK_UP -> add(Kind.TABLE, width, recipe.size());
            case ENABLE -> add(Kind.LOGIC, recipe.size(), 1);
            case REPLACEMENT -> {
                add(Kind.LOGIC, recipe.size(), 1);
                add(Kind.MULTIPLEXER, width, recipe.size() + 1);
            }
            default -> {}
        }
    }

    private void operation(Signal signal, Computation computation, int width) {
        List<Signal> operands = signal.recipe().operands();
        Signal a = operands.get(computation.opcode() == Opcode.SELECT ? 1 : 0);
        Signal b = operands.get(operands.size() - 1);
        int needed =
                switch (computation.opcode()) {
                    case ADD, SUB, MUL, NEG, AND, OR, XOR, NOT, CAST, SELECT -> width;
                    case SHL -> b.isConstant() ? width - (int) (b.value() & Long.SIZE - 1) : width;
                    case SHR -> b.isConstant() ? width + (int) (b.value() & Long.SIZE - 1) : Long.SIZE;
                    default -> Long.SIZE;
                };
        operands.forEach(operand -> use(operand, needed));
        if (computation.opcode() == Opcode.SHL) {
            use(b, Long.SIZE);
        }
        if (computation.opcode().isFloat()) {
            FloatUnits.build(computation, b, labels, operators);
        } else {
            integer(computation.opcode(), a, b, width);
        }
    }

    private void integer(Opcode opcode, Signal a, Signal b, int width) {
        int wider = Math.max(a.bits(), b.bits());
        int zeros = Math.max(a.lowZeros(), b.lowZeros());
        int overlap = Math.min(width, Math.min(extent(a), extent(b))) - zeros;
        switch (opcode) {
            case ADD -> add(Kind.ADDER, overlap > 0 ? Math.min(width, wider) - zeros : 0, 1);
            case SUB -> add(Kind.ADDER, Math.min(width, wider) - b.lowZeros(), 1);
            case NEG, ABS -> add(Kind.ADDER, width - zeros, 1);
            case AND, OR, XOR -> add(Kind.LOGIC, b.isConstant() ? 0 : overlap, 1);
            case MUL -> product(a, b, width);
            case DIV, REM -> quotient(a, b, opcode == Opcode.REM);
            case SQRT -> add(Kind.DIVIDER, width, width);
            case SHL, SHR ->
                add(Kind.SHIFTER, b.isConstant() ? 0 : width, Math.min(b.bits(), levels(Math.max(width, a.bits()))));
            case LT, LE, GT, GE, EQ, NE -> compare(a, b);
            case MIN, MAX -> {
                compare(a, b);
                choose(a, b, width);
            }
            case SELECT -> choose(a, b, width - Math.min(a.lowZeros(), b.lowZeros()));
            case CLZ -> add(Kind.LOGIC, 2 * a.bits(), 1);
            case POPCOUNT -> add(Kind.ADDER, a.bits() - Integer.bitCount(a.bits()), 1);
            default -> {}
        }
    }

    /** A sign reaches all the way up. */
    private static int extent(Signal signal) {
        return signal.range().isSigned() ? Long.SIZE : signal.bits();
    }

    private static int levels(int inputs) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(inputs - 1);
    }

    private void compare(Signal a, Signal b) {
        int bits = Math.max(a.bits(), b.bits());
        if (bits > 1) {
            add(Kind.COMPARATOR, bits, 1);
        } else if (!a.isConstant() && !b.isConstant()) {
            add(Kind.LOGIC, 1, 1);
        }
    }

    private void choose(Signal a, Signal b, int width) {
        if (!a.isConstant() && !b.isConstant()) {
            add(Kind.MULTIPLEXER, width, 2);
        } else if (!a.isConstant() || !b.isConstant()) {
            add(Kind.LOGIC, width, 1);
        }
    }

    private void product(Signal a, Signal b, int width) {
        int first = Math.min(a.bits(), width) - a.lowZeros();
        int second = Math.min(b.bits(), width) - b.lowZeros();
        if (b.isConstant()) {
            shiftsAndAdds(first, b.range().low());
        } else if (first <= 1 || second <= 1) {
            add(Kind.LOGIC, Math.max(0, first) * second, 1);
        } else {
            Operator.SignBits signs = new Operator.SignBits(signBit(a, width), signBit(b, width));
            operators.add(new Operator(Kind.MULTIPLIER, labels, first, second, signs));
        }
    }

    private static int signBit(Signal operand, int width) {
        return operand.range().isSigned() || operand.bits() >= width ? 0 : 1;
    }

    /** One term for each digit that is not 0, where digits may be -1 (the non-adjacent form). */
    private void shiftsAndAdds(int bits, BigInteger factor) {
        BigInteger magnitude = factor.abs();
        int terms = magnitude.multiply(BigInteger.valueOf(3)).xor(magnitude).bitCount();
        int adders = terms == 1 && factor.signum() < 0 ? 1 : terms - 1;
        for (int i = 0; i < adders; i++) {
            add(Kind.ADDER, bits + 1, 1);
        }
    }

    /** Division by a constant is a product with its reciprocal. */
    private void quotient(Signal a, Signal b, boolean remainder) {
        BigInteger divisor = b.range().low().abs();
        if (!b.isConstant()) {
            add(Kind.DIVIDER, a.bits(), b.bits());
        } else if (divisor.bitCount() > 1) {
            BigInteger scale = BigInteger.ONE.shiftLeft(a.bits() + divisor.bitLength());
            shiftsAndAdds(a.bits(), scale.divide(divisor).add(BigInteger.ONE));
            if (remainder) {
                shiftsAndAdds(Math.max(1, a.bits() - divisor.bitLength() + 1), divisor);
                add(Kind.ADDER, divisor.bitLength(), 1);
            }
        } else if (a.range().isSigned()) {
            add(Kind.ADDER, a.bits(), 1);
        }
    }
}
