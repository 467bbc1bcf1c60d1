package dev.weft.kernel.graph;

/**
 * A dependence: operation {@code to} of iteration i + {@code distance} needs operation {@code from} of iteration i.
 *
 * @param index its position in the graph's list of edges
 */
public record Edge(int index, int from, int to, int distance, Kind kind) {
    /** What the target needs of the source. */
    public enum Kind {
        /** Its result, which must be routed. */
        VALUE,
        /** Only that it has issued in an earlier cycle. */
        ORDER,
        /** Its address, which is on a bus for one cycle: the target issues in the next cycle, in the same row. */
        BUS
    }

    public boolean carriesValue() {
        return kind == Kind.VALUE;
    }
}
