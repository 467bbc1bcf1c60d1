package dev.weft.engine.result;

import java.util.Locale;

/** How a run was compared with its reference. */
public enum Verification {
    /** Every output. */
    FULL,
    /** A seeded sample of the outputs. */
    SAMPLED,
    /** Each consumer received the right producer's value from the right iteration. */
    SYMBOLIC,
    /** A model without outputs kept its own invariants. */
    INVARIANTS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
