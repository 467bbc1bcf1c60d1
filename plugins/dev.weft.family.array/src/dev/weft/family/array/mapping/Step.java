package dev.weft.family.array.mapping;

/**
 * One cycle of a value's way, or one link of several that it crosses in a cycle.
 *
 * @param resource a link's index for {@link Kind#LINK}, otherwise a PE's
 * @param time counted like the time of the value's producer, not modulo II
 */
public record Step(Kind kind, int resource, int time) {
    /** What the value occupies. */
    public enum Kind {
        /** The PE's output register holds it. */
        OUTPUT,
        /** One of the PE's registers holds it. */
        REGISTER,
        /** The link offers it to the PE at its far end. */
        LINK,
        /** The PE spends its issue slot on passing it on, with latency 1. */
        MOVE
    }
}
