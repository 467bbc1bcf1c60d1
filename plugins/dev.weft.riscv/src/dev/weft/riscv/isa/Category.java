package dev.weft.riscv.isa;

/** The class of an operation: the unit that it needs. */
public enum Category {
    INTEGER,
    MULTIPLY,
    DIVIDE,
    LOAD,
    STORE,
    /** A conditional branch. */
    BRANCH,
    /** {@code jal} and {@code jalr}. */
    JUMP,
    FLOAT_ADD,
    /** Fused multiply-add too. */
    FLOAT_MULTIPLY,
    /** Square root too. */
    FLOAT_DIVIDE,
    /** Comparisons, conversions, moves and changes of sign. */
    FLOAT_OTHER,
    /** {@code ecall}, {@code ebreak}, {@code fence} and the control registers, which only a hart can run. */
    SYSTEM;

    /** Whether it needs a floating-point unit, which loads and stores do not. */
    public boolean isFloat() {
        return this == FLOAT_ADD || this == FLOAT_MULTIPLY || this == FLOAT_DIVIDE || this == FLOAT_OTHER;
    }

    public boolean isMemory() {
        return this == LOAD || this == STORE;
    }

    public boolean isControl() {
        return this == BRANCH || this == JUMP;
    }
}
