package dev.weft.family.dataflow.token;

/** Follows a run, to record it. */
public interface Watcher {
    Watcher NONE = new Watcher() {};

    /** Told afterwards, in the order of time for each PE. The span leaves out its end. */
    default void spent(Pe pe, PeState state, long from, long until) {}

    /** The array is used again. */
    default void fires(Actor actor, long[] tokens, long now) {}
}
