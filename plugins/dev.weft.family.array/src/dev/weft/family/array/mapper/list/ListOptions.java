package dev.weft.family.array.mapper.list;

/**
 * What steers a list scheduler.
 *
 * @param allowsSpills false to fail where a value would have to pass through global memory
 */
public record ListOptions(Variant variant, Slack slack, HopCost hopCost, boolean allowsSpills) {
    /** The order of the operations, and the choice of their PEs. */
    public enum Variant {
        /** One connected component after another, each operation where it costs least. */
        GROUPED,
        /** One list of all operations. */
        FLAT,
        /** Grouped, with any PE and route that will do. */
        RANDOM,
        /** One list, and all values pass through a global memory that takes no time. */
        SHARED_STORE
    }

    /** What breaks a tie between operations that are equally far from the end. */
    public enum Slack {
        /** The critical path less the longest path that starts with the operation. */
        TO_END,
        /** The critical path less the longest path through the operation. */
        CLASSICAL
    }

    /** What a link adds to the cost of a route. */
    public enum HopCost {
        /** One. */
        LINKS,
        /** The rows and columns that it spans. */
        LENGTH
    }
}
