package dev.weft.engine.family;

/** Follows a search that improves its mapping as it goes, and can end it early. Any thread may call. */
public interface SearchWatch {
    SearchWatch NONE = (measure, cost) -> {};

    /**
     * The search has a mapping that is better than any before it.
     *
     * @param measure the metric that the search lowers, such as {@code ii}
     */
    void improved(String measure, double cost);

    /** Once true, the search ends as at its time limit, and its best mapping is the answer. */
    default boolean wantsResult() {
        return false;
    }

    /** A design's mapping starts. */
    default void begins(String design, String mapper) {}

    /** It is over, with or without a result. */
    default void ends() {}

    /** A design with several things to map, such as loops, starts on the next. Its costs begin anew. */
    default void turnsTo(String subject) {}
}
