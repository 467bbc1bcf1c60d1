package dev.weft.interconnect.forward;

/** The host's end of the chain. */
@FunctionalInterface
public interface Sink {
    /** Stands for the host's source among the numbers of nodes. */
    int HOST = -1;

    /** A request has arrived. The grant or the reject is on the wire two cycles later. */
    default boolean accepts(int source, long cycle) {
        return true;
    }

    /** The last word of a packet has arrived. */
    void receive(WordPacket packet, long cycle);
}
