package dev.weft.interconnect;

import java.util.List;

/**
 * A network of routers under simulation, whatever the routers are like. Tiles send packets between steps or while they
 * receive one. A terminal queues any number of packets, and takes all that reaches it.
 */
public interface Interconnect {
    /** What the tiles do with packets. */
    @FunctionalInterface
    interface Receiver {
        /** Called in the cycle in which the tail arrives. The packet is used again after the call. */
        void receive(Packet packet);
    }

    RouterGraph graph();

    /** The cycle that the next step simulates, or that the current one does. */
    long now();

    /**
     * Queues a packet at a terminal. Packets of one class leave a terminal in order.
     *
     * @return the packet, for the sender to load
     */
    Packet send(int source, int destination, int flits, int messageClass);

    /** The packets of a class that have not wholly left a terminal. */
    int waiting(int terminal, int messageClass);

    /** Simulates one cycle: first what arrives in it, then what leaves. */
    void step(Receiver receiver);

    /** Whether no packet is queued or under way. */
    default boolean isIdle() {
        return ledger().packetsUnderWay() == 0;
    }

    /** Lets the cycles up to a later one pass at no cost. The network must be idle. */
    void skipTo(long cycle);

    /**
     * Looks for packets that wait for each other and can never move. It takes as long as some tens of steps.
     *
     * @return one line for each, saying whom it waits for; none if there is no deadlock
     */
    List<String> deadlock();

    Ledger ledger();

    /** Counts, one by one, the flits in queues, in buffers and on wires, for {@link Ledger#audit}. */
    long flitsInside();
}
