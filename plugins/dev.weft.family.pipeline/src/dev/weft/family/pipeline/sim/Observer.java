package dev.weft.family.pipeline.sim;

import dev.weft.family.pipeline.netlist.Node;

/** Follows a run. Times are in ticks, and a span leaves out its end. */
@FunctionalInterface
public interface Observer {
    Observer NONE = node -> new Track() {};

    /** Asked once for each node. */
    Track of(Node node);

    /** Follows one node. Its spans come in the order of time; a stall is told when it is over. */
    interface Track {
        default void fired(long from, long until) {}

        default void stalled(Stall cause, long from, long until) {}

        /** Whether to tell the marks of a firing, which takes time for each lane. */
        default boolean wantsMarks(long now) {
            return false;
        }

        default void marked(int lane, long label, long now) {}
    }
}
