package dev.weft.family.dataflow.launch.run;

/** What the support logic counts. */
public enum Event {
    /** An instance whose predicate was not the one that it needs. */
    DISCARD,
    /** An operand from the template store. */
    INVARIANT,
    /** A fresh tag. */
    CALL,
    /** A prediction that held. */
    PREFETCH,
    SQUASH,
    /** A further round of a HyperOp that has stayed loaded. */
    RELAUNCH,
    /** A cycle in which more than one kernel holds CEs. */
    SHARED_CYCLE,
    PACKET
}
