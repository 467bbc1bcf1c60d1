package dev.weft.family.dataflow.token;

import java.util.Locale;

/** What a PE does in a cycle. */
public enum PeState {
    /** It holds no operation. */
    NULL,
    /** No operand has come. */
    IDLE,
    /** Some operands have come, and others have not. */
    WAITING,
    /** An operation has all its operands, and nothing is in flight. It issues now, unless its results have no room. */
    READY,
    /** An operation that was issued before is in flight. */
    BUSY;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
