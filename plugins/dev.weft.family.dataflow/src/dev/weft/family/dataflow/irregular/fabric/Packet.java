package dev.weft.family.dataflow.irregular.fabric;

/**
 * A message. Its header is its route, and its payload is what it does to the node at which it ends.
 *
 * @param word the value that a data packet carries
 */
public record Packet(Mode mode, Route route, Delivery delivery, long word) {
    /** The port of a packet that a node sends itself. */
    public static final int NO_PORT = -1;

    /** Where a packet goes next. It never goes back, and stays on a tree, so buffers cannot deadlock. */
    @FunctionalInterface
    public interface Route {
        /** One bit for each port on which a node passes it on; none if it ends there. */
        int onward(int node, int arrivalPort);
    }

    /** What a node does with a packet that ends there. */
    @FunctionalInterface
    public interface Delivery {
        void at(int node, int arrivalPort);
    }

    public static Packet toNeighbour(Mode mode, Delivery delivery) {
        return new Packet(mode, (node, port) -> 0, delivery, 0);
    }
}
