package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Address;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.family.dataflow.irregular.fabric.Packet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What recruitment leaves in each node: its address, and the ports of its parent and its children. */
public final class Tree {
    private final Address[] addresses;
    private final int[] parents;
    private final int[] children;
    private final int[] silent;

    Tree(int nodes) {
        addresses = new Address[nodes];
        parents = new int[nodes];
        children = new int[nodes];
        silent = new int[nodes];
    }

    void adopt(int node, Address address, int parentPort) {
        addresses[node] = address;
        parents[node] = parentPort;
    }

    void addChild(int node, int port) {
        children[node] |= 1 << port;
    }

    void addSilent(int node, int ports) {
        silent[node] |= ports;
    }

    /** The anchor is. */
    public boolean holds(int node) {
        return addresses[node] != null;
    }

    public Address address(int node) {
        return addresses[node];
    }

    public int parentPort(int node) {
        return parents[node];
    }

    /** The nodes other than the anchor, which may hold gates. */
    public int[] recruits() {
        return IntStream.range(0, addresses.length)
                .filter(node -> holds(node) && address(node).depth() > 0)
                .toArray();
    }

    public int depth() {
        return Arrays.stream(recruits())
                .map(node -> address(node).depth())
                .max()
                .orElse(0);
    }

    /** A bit for each port, as in the next two. */
    int children(int node) {
        return children[node];
    }

    int parent(int node) {
        return parents[node] == Packet.NO_PORT ? 0 : 1 << parents[node];
    }

    /** Those on which a question has gone unanswered. */
    int silent(int node) {
        return silent[node];
    }

    /** Down if a node's address starts the destination, and otherwise up. */
    public Packet.Route toward(Address destination) {
        return (node, port) -> {
            Address here = addresses[node];
            if (!here.isPrefixOf(destination)) {
                return parent(node);
            }
            return here.depth() == destination.depth() ? 0 : 1 << destination.portAt(here.depth());
        };
    }

    Packet packetTo(Address destination, Mode mode, Packet.Delivery delivery) {
        return new Packet(mode, toward(destination), delivery, 0);
    }

    /** All ways along the tree but the one that a packet came by. */
    int away(int node, int arrivalPort) {
        int all = children(node) | parent(node);
        return arrivalPort == Packet.NO_PORT ? all : all & ~(1 << arrivalPort);
    }
}
