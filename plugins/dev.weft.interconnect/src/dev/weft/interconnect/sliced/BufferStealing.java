package dev.weft.interconnect.sliced;

import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Ledger;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.Routing;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.Routers;
import dev.weft.interconnect.wormhole.Turns;
import java.util.function.IntConsumer;

/**
 * Lets a head whose own slice has no room at the next router pass, for one hop, through the empty buffer of another
 * slice, if it will leave that router by another port than the packet before it. A slice has one virtual channel, so
 * both have one number. A packet keeps to the links of its routing, and so adds no cycle among those.
 */
final class BufferStealing {
    private final RouterGraph graph;
    private final Routing routing;
    private final Routers routers;
    private final Ledger ledger;
    private final int slices;
    private final int depth;
    private final boolean mustFit;
    /** By the virtual channel of a link: the ports by which the last packet sent into it may leave. */
    private final long[] lastAhead;
    /** By router: the input that borrows first. */
    private final int[] nextInput;

    private long borrowed;

    BufferStealing(
            RouterGraph graph, Routing routing, Routers routers, Ledger ledger, RouterDesign design, boolean mustFit) {
        this.graph = graph;
        this.routing = routing;
        this.routers = routers;
        this.ledger = ledger;
        this.mustFit = mustFit;
        slices = design.vcs();
        depth = design.depth();
        lastAhead = new long[graph.links().size() * slices];
        nextInput = new int[graph.routers()];
    }

    /** Notes a flit that leaves a router. */
    void remember(int channel, int slice, long flit) {
        if (Flit.isHead(flit) && graph.isLink(channel)) {
            lastAhead[channel * slices + slice] = ahead(ledger.packetOf(flit), channel);
        }
    }

    /** The ports by which a packet may leave the router at the end of a link, as bits. */
    private long ahead(Packet packet, int link) {
        int router = graph.routerFedBy(link);
        int target = graph.routerOf(packet.destination());
        if (router == target) {
            return 1L << graph.leaving(router).length + packet.destination() - graph.firstTerminal(router);
        }
        long ports = 0;
        for (long ways = routing.options(router, link, 0, target); ways != 0; ways &= ways - 1) {
            ports |= 1L << Routing.port(ways);
        }
        return ports;
    }

    /** Lends buffers for a cycle. It runs at the end of the one before, so what it knows is one cycle old. */
    void lend(long cycle) {
        for (int router = routers.nextBusy(0); router >= 0; router = routers.nextBusy(router + 1)) {
            int[] inputs = routers.inputs(router);
            int first = nextInput[router];
            for (int turn = 0; turn < inputs.length; turn++) {
                int from = first + turn - (first + turn < inputs.length ? 0 : inputs.length);
                long occupied = routers.heads(inputs[from]) | routers.movers(inputs[from]);
                for (; occupied != 0; occupied &= occupied - 1) {
                    if (borrow(router, inputs[from] * slices + Long.numberOfTrailingZeros(occupied), cycle)) {
                        nextInput[router] = from + 1;
                    }
                }
            }
        }
    }

    private boolean borrow(int router, int input, long cycle) {
        int granted = routers.granted(input);
        if (granted != Routers.NONE && routers.credits(granted) > 0
                || !routers.isRouted(input, cycle)
                || !mayBorrow(input)) {
            return false;
        }
        Packet packet = ledger.packetOf(routers.frontFlit(input));
        for (long ways = routers.options(input); ways != 0; ways &= ways - 1) {
            int link = routers.outputs(router)[Routing.port(ways)];
            long empty = routers.credits(link * slices + packet.share()) == 0 ? emptyBuffers(link) : 0;
            if (empty != 0 && isSafe(packet, link)) {
                routers.divert(input, Routing.port(ways), Turns.winner(empty, packet.share()), cycle);
                borrowed++;
                return true;
            }
        }
        return false;
    }

    /** Whether an input has a head that is in its own slice, has borrowed nothing yet, and is short enough. */
    private boolean mayBorrow(int input) {
        long flit = routers.frontFlit(input);
        if (!Flit.isHead(flit)) {
            return false;
        }
        Packet packet = ledger.packetOf(flit);
        int granted = routers.granted(input);
        return input % slices == packet.share()
                && (granted == Routers.NONE || granted % slices == packet.share())
                && (!mustFit || packet.flits() <= depth);
    }

    private long emptyBuffers(int link) {
        long empty = 0;
        for (int slice = 0; slice < slices; slice++) {
            int output = link * slices + slice;
            empty |= routers.credits(output) == depth && routers.holder(output) == Routers.NONE ? 1L << slice : 0;
        }
        return empty;
    }

    /** Whether a packet can go another way than the one before it, and its slice is blocked on no other. */
    private boolean isSafe(Packet packet, int link) {
        long blocked = lastAhead[link * slices + packet.share()];
        long ways = ahead(packet, link) & ~blocked;
        int[] outputs = routers.outputs(graph.routerFedBy(link));
        boolean hasRoom = false;
        for (int port = 0; port < outputs.length && ways != 0; port++) {
            int credits = routers.credits(outputs[port] * slices + packet.share());
            if (credits == 0 && (blocked >>> port & 1) == 0) {
                return false;
            }
            hasRoom |= (ways >>> port & 1) != 0 && credits >= roomFor(packet);
        }
        return hasRoom;
    }

    private int roomFor(Packet packet) {
        return mustFit ? packet.flits() : 1;
    }

    /** Names the inputs whose moves could let an occupied one borrow, or an empty one if it needs no move. */
    void blockers(int input, IntConsumer sink) {
        if (!mayBorrow(input)) {
            return;
        }
        Packet packet = ledger.packetOf(routers.frontFlit(input));
        int[] outputs = routers.outputs(graph.routerFedBy(input / slices));
        for (long ways = routers.options(input); ways != 0; ways &= ways - 1) {
            int link = outputs[Routing.port(ways)];
            int home = link * slices + packet.share();
            if (routers.count(home) == depth && (ahead(packet, link) & ~lastAhead[home]) != 0) {
                blockersBeyond(packet, link, sink);
            }
        }
    }

    /** Borrowing has several conditions, so it waits at least for the first of them that fails. */
    private void blockersBeyond(Packet packet, int link, IntConsumer sink) {
        long blocked = lastAhead[link * slices + packet.share()];
        int[] outputs = routers.outputs(graph.routerFedBy(link));
        for (int port = 0; port < outputs.length; port++) {
            if ((blocked >>> port & 1) == 0 && roomBeyond(outputs[port], packet) == 0) {
                sink.accept(outputs[port] * slices + packet.share());
                return;
            }
        }
        for (long ways = ahead(packet, link) & ~blocked; ways != 0; ways &= ways - 1) {
            int onward = outputs[Long.numberOfTrailingZeros(ways)];
            if (roomBeyond(onward, packet) < roomFor(packet)) {
                sink.accept(onward * slices + packet.share());
            } else {
                for (int buffer = link * slices; buffer < (link + 1) * slices; buffer++) {
                    sink.accept(buffer);
                }
            }
        }
    }

    /** The most credits that an output can regain unless the buffer that it feeds moves. */
    private int roomBeyond(int channel, Packet packet) {
        return graph.isLink(channel) ? depth - routers.count(channel * slices + packet.share()) : depth;
    }

    long borrowed() {
        return borrowed;
    }
}
