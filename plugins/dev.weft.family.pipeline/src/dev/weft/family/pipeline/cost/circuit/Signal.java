package dev.weft.family.pipeline.cost.circuit;

import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Interval;
import dev.weft.kernel.op.Opcode;
import java.util.List;

/** A value in a circuit, with what makes it. Its operands have smaller numbers. */
final class Signal {
    /** How it is made. */
    enum Form {
        /** A constant, an input or other signals under a new name, which takes no hardware. */
        WIRE,
        OPERATION,
        /** One of {@code size} elements of an array. */
        CHOICE,
        /** An array of registers, of which one of {@code size} is enabled. */
        ENABLE,
        /** A local array, in which one of {@code size} elements is replaced. */
        REPLACEMENT,
        /** One of {@code size} constants. */
        LOOK_UP
    }

    /**
     * All that decides a signal's value, so that equal ones are built once.
     *
     * @param detail the computation, or what tells it from others of the same form and operands
     */
    record Recipe(Form form, Object detail, List<Signal> operands, int size) {}

    private final int number;
    private final Recipe recipe;
    private final Interval range;
    private final int lowZeros;
    private final Labels labels;

    Signal(int number, Recipe recipe, Interval range, int lowZeros, Labels labels) {
        this.number = number;
        this.recipe = recipe;
        this.range = range;
        this.lowZeros = lowZeros;
        this.labels = labels;
    }

    int number() {
        return number;
    }

    Recipe recipe() {
        return recipe;
    }

    Signal operand(int index) {
        return recipe.operands().get(index);
    }

    Interval range() {
        return range;
    }

    int bits() {
        return range.bits();
    }

    /** How many of its lowest bits are always 0. */
    int lowZeros() {
        return lowZeros;
    }

    Labels labels() {
        return labels;
    }

    boolean isConstant() {
        return range.low().equals(range.high());
    }

    long value() {
        return range.low().longValue();
    }

    boolean is(long constant) {
        return isConstant() && value() == constant;
    }

    boolean is(Opcode opcode) {
        return recipe.detail() instanceof Computation computation && computation.opcode() == opcode;
    }

    boolean isTruth() {
        return !range.isSigned() && bits() == 1;
    }
}
