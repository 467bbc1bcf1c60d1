package dev.weft.family.array.mapper.spatial.tree;

/**
 * A placed and routed prefix of the levels. It keeps only its last choice, and the tree replays it when it is needed.
 * Two states are equal only if they are the same.
 */
final class State {
    final State parent;

    /** An arrangement of the last level, or the cell of its one node. */
    final int choice;

    /** How many levels it has. */
    final int depth;

    final long cost;

    /** Nothing that grows from it costs less in the end. */
    final long bound;

    /** How many states were made before it. */
    final long serial;

    State(State parent, int choice, long cost, long bound, long serial) {
        this.parent = parent;
        this.choice = choice;
        this.depth = parent == null ? 0 : parent.depth + 1;
        this.cost = cost;
        this.bound = bound;
        this.serial = serial;
    }
}
