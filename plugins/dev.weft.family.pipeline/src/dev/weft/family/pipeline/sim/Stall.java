package dev.weft.family.pipeline.sim;

import java.util.Locale;

/** Why a node does not fire. */
public enum Stall {
    /** An input has no token. */
    STARVED,
    /** An output has no room. */
    BLOCKED,
    /** For its host or link, or because its code says so. */
    WAITING;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
