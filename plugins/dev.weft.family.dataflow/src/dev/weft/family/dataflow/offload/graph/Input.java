package dev.weft.family.dataflow.offload.graph;

/**
 * What a node waits for.
 *
 * @param producer the index of a node, or {@link #LIVE_IN}
 * @param register the one that was renamed; 0 for an enable line
 */
public record Input(Role role, int producer, int register) {
    public static final int LIVE_IN = -1;

    /** What the value is for. */
    public enum Role {
        FIRST,
        SECOND,
        THIRD,
        /** The old value of the destination, which a disabled node passes on. */
        HIDDEN,
        /** 1 if a branch skips the node. */
        ENABLE
    }

    public boolean isEdge() {
        return producer != LIVE_IN;
    }

    /** Whether it crosses the array as a word, which an enable line does not. */
    public boolean isData() {
        return isEdge() && role != Role.ENABLE;
    }
}
