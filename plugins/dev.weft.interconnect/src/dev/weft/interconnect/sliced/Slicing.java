package dev.weft.interconnect.sliced;

/**
 * How links and crossbars are cut, and what the slices may take from one another.
 *
 * @param slices each has an equal part of a link's wires and of a port's virtual channels
 */
public record Slicing(int slices, boolean stealsBandwidth, Borrowing borrowing) {
    /** So that those of a port fit in a {@code long}. */
    public static final int MAX_SLICES = 64;

    /** Which packets may pass a blocked buffer in that of another slice. */
    public enum Borrowing {
        NONE,
        /** Those that have room for all their flits, both there and at the next hop. */
        FITTING,
        ANY
    }

    /** The parts into which a port's virtual channels fall, so that each has one class and one slice. */
    public int shares(int classes) {
        return Math.max(classes, slices);
    }

    /** Of some things that the slices divide evenly, those of one slice, as bits. */
    long partOf(int things, int slice) {
        return -1L >>> Long.SIZE - things / slices << slice * (things / slices);
    }
}
