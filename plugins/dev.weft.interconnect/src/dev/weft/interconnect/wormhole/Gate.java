package dev.weft.interconnect.wormhole;

import dev.weft.interconnect.Packet;
import java.util.function.Consumer;

/**
 * Logic in front of every router's inputs, which may delay, reorder and redirect packets. What it holds keeps its place
 * in the input's buffer, so credits hold the senders back. A network with a gate carries packets of one flit only.
 */
public interface Gate {
    /** A packet has reached a router on a channel. */
    void arrive(Packet packet, int channel);

    /**
     * Called once a cycle, after all arrivals, but not in cycles that are skipped.
     *
     * @param router takes the packets that enter their routers in this cycle; one that has just arrived loses no time
     */
    void step(long cycle, Consumer<Packet> router);
}
