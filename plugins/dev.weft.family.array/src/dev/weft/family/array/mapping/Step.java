package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Fabric;

/**
 * One cycle of a value's way, or one link of several that it crosses in a cycle.
 *
 * @param resource a link's index for {@link Kind#LINK} and {@link Kind#BUFFER}, otherwise a PE's
 * @param time counted like the time of the value's producer, not modulo II
 */
public record Step(Kind kind, int resource, int time) {
    /** What the value occupies. */
    public enum Kind {
        /** The PE's output register holds it. */
        OUTPUT,
        /** One of the PE's registers holds it. */
        REGISTER,
        /** The shared file of the PE's row holds it, as the PE has written it there. */
        SHARED,
        /** The link offers it to the PE at its far end. */
        LINK,
        /** The register at the link's far end holds it. */
        BUFFER,
        /** It waits in one of the PE's input buffers. */
        INPUT,
        /** Global memory holds it, for the PE that has spilled it. */
        SPILL,
        /** The PE spends its issue slot on passing it on, with latency 1. */
        MOVE
    }

    public boolean isOfLink() {
        return kind == Kind.LINK || kind == Kind.BUFFER;
    }

    public boolean isInFile() {
        return kind == Kind.REGISTER || kind == Kind.SHARED;
    }

    /** The PE at which the value is. */
    public int pe(Fabric fabric) {
        return isOfLink() ? fabric.links().get(resource).to() : resource;
    }
}
