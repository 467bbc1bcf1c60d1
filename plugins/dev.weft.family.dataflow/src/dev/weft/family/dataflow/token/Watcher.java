package dev.weft.family.dataflow.token;

/** Follows a run, to record it. */
public interface Watcher {
    Watcher NONE = new Watcher() {};

    /** Told afterwards, in the order of time for each PE. The span leaves out its end. */
    default void spent(Pe pe, PeState state, long from, long until) {}

    /** The array is used again. */
    default void fires(Actor actor, long[] tokens, long now) {}

    /** Before anything happens in a cycle that is not skipped. */
    default void begins(TokenMachine machine, long cycle) {}

    /** After an actor has been loaded or unloaded. */
    default void holds(Pe pe, long now) {}

    /** A word on a link, by the numbers of its PEs. The machine knows no links, so it is a style that tells this. */
    default void moves(int from, int to, long word, long cycle) {}
}
