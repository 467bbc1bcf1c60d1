package dev.weft.riscv.machine;

/** Why a {@link Hart} has stopped. */
public enum Stop {
    /** The program has ended. */
    EXIT,
    /** It has just taken a backward branch: {@link Hart#pc} is the loop's head and {@link Hart#lastPc} its end. */
    BACKWARD,
    /** It has run as many instructions as it was allowed. */
    LIMIT
}
