package dev.weft.interconnect.forward;

/** What the nodes' processors do with packets. */
@FunctionalInterface
public interface Software {
    int NO_TIMEOUT = 0;

    /**
     * An entry of the send list, and how long the processor takes to fill it in.
     *
     * @param timeout in ticks of the timer, or {@link #NO_TIMEOUT}
     * @param cycles at least 1
     */
    record Order(Side direction, int timeout, int cycles) {}

    /** Serves the packet at the head of a FIFO, which it may change and shorten. */
    Order serve(int node, Side input, WordPacket packet);
}
