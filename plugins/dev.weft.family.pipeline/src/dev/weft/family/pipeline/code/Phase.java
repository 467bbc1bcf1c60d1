package dev.weft.family.pipeline.code;

import java.util.Locale;

/** When a block of a stage's code runs. */
public enum Phase {
    BEFORE,
    CONTROL,
    FIRE,
    ADVANCE,
    AFTER;

    /** The word that starts the block. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean runsInEachLane() {
        return this != CONTROL && this != ADVANCE;
    }
}
