package dev.weft.family.dataflow.launch.compile;

/** How the forwarder derives a consumer's instance from its producer's. */
public enum Hint {
    SAME,
    /** The first iteration of a loop. */
    ENTER,
    /** The next iteration. */
    NEXT,
    /** That around a loop or a call. */
    LEAVE,
    /** As {@link #LEAVE}, and the call's tag is free again. */
    RETURN,
    /** Every instance inside the producer's. The value waits in the template store. */
    INVARIANT
}
