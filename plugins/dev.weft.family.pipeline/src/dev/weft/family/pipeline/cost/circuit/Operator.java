package dev.weft.family.pipeline.cost.circuit;

/**
 * A piece of combinational hardware.
 *
 * @param bits its width; that of the first operand of a multiplier or divider
 * @param size the second operand's bits, a multiplexer's inputs, a shifter's levels or a table's entries; else 1
 * @param signBits what each operand of a multiplier takes of a signed input beyond its own bits
 */
public record Operator(Kind kind, Labels labels, int bits, int size, SignBits signBits) {
    /** What it is built as. */
    public enum Kind {
        ADDER,
        COMPARATOR,
        MULTIPLIER,
        DIVIDER,
        SHIFTER,
        MULTIPLEXER,
        LOGIC,
        TABLE;

        /** Whether one of it can do the work of several, in different cycles. */
        boolean isShareable() {
            return compareTo(SHIFTER) <= 0;
        }
    }

    /** 1 for an operand without a sign, and otherwise 0. */
    public record SignBits(int first, int second) {
        static final SignBits NONE = new SignBits(0, 0);
    }

    Operator(Kind kind, Labels labels, int bits, int size) {
        this(kind, labels, bits, size, SignBits.NONE);
    }
}
