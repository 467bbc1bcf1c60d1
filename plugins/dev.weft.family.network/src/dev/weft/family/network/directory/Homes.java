package dev.weft.family.network.directory;

import dev.weft.interconnect.RouterGraph;
import java.util.stream.IntStream;

/** Deals the addresses in turn to the routers that packets can be sent to: those that have a terminal. */
public final class Homes {
    private final int[] terminals;

    public Homes(RouterGraph graph) {
        terminals = IntStream.range(0, graph.routers())
                .filter(router -> graph.terminalsAt(router) > 0)
                .map(graph::firstTerminal)
                .toArray();
    }

    public int count() {
        return terminals.length;
    }

    /** Where to send a packet so that it passes an address's home. */
    public int terminalOf(int address) {
        return terminals[address % terminals.length];
    }
}
