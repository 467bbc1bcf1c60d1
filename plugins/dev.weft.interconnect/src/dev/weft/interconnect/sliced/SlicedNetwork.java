package dev.weft.interconnect.sliced;

import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.Routing;
import dev.weft.interconnect.wormhole.Gate;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.WormholeNetwork;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Wormhole routers whose links and crossbars are cut into narrow slices, which may steal one another's idle wires and
 * buffers (Lee, "Many-Core Architecture for Programmable Hardware Accelerator", 2013). A flit is as wide as a slice.
 * Classes take the slices in order. Where a class has several, a packet joins the one with the shortest queue at its
 * terminal, and may so overtake others.
 */
public final class SlicedNetwork extends WormholeNetwork {
    private final int classes;
    private final int sharesOfClass;
    private final SlicedSources injection;
    private final SlicedSwitches switches;
    private final BufferStealing buffers;
    /** By terminal and class: the slice, among the class's own, that wins a tie. */
    private final int[] nextChoice;

    private WireProbe probe;

    public SlicedNetwork(RouterGraph graph, Routing routing, RouterDesign design, Slicing slicing) {
        this(graph, routing, design, slicing, Optional.empty());
    }

    /**
     * The slices divide the virtual channels, and either divide the classes or are divided by them. Each share has a
     * channel for each lane of the routing. To steal buffers, a slice has only one channel.
     */
    public SlicedNetwork(
            RouterGraph graph, Routing routing, RouterDesign design, Slicing slicing, Optional<Gate> gate) {
        super(
                graph,
                routing,
                new RouterDesign(design.vcs(), slicing.shares(design.classes()), design.depth(), design.pipeline()),
                gate);
        classes = design.classes();
        sharesOfClass = slicing.shares(classes) / classes;
        nextChoice = new int[graph.terminals() * classes];
        injection = new SlicedSources(sources(), graph.terminals(), slicing.shares(classes), slicing);
        switches = new SlicedSwitches(graph, routers(), ledger(), design.vcs(), slicing, this::see);
        boolean mustFit = slicing.borrowing() == Slicing.Borrowing.FITTING;
        buffers = slicing.borrowing() == Slicing.Borrowing.NONE
                ? null
                : new BufferStealing(graph, routing, routers(), ledger(), design, mustFit);
    }

    public void watch(WireProbe watcher) {
        probe = watcher;
    }

    private void see(long cycle, int channel, int wire, int vc, long flit) {
        if (buffers != null) {
            buffers.remember(channel, vc, flit);
        }
        if (probe != null) {
            probe.see(cycle, channel, wire, vc, flit);
        }
    }

    @Override
    public Packet send(int source, int destination, int flits, int messageClass) {
        Objects.checkIndex(source, graph().terminals());
        int first = Objects.checkIndex(messageClass, classes) * sharesOfClass;
        int pointer = nextChoice[source * classes + messageClass];
        int best = first + pointer;
        for (int turn = 1; turn < sharesOfClass; turn++) {
            int share = first + (pointer + turn) % sharesOfClass;
            if (super.waiting(source, share) < super.waiting(source, best)) {
                best = share;
            }
        }
        nextChoice[source * classes + messageClass] = (best - first + 1) % sharesOfClass;
        return send(source, destination, flits, messageClass, best);
    }

    @Override
    public int waiting(int terminal, int messageClass) {
        int packets = 0;
        for (int share = messageClass * sharesOfClass; share < (messageClass + 1) * sharesOfClass; share++) {
            packets += super.waiting(terminal, share);
        }
        return packets;
    }

    @Override
    protected void leaveGate(Packet packet) {
        if (packet.isRedirected()) {
            packet.withShare(packet.messageClass() * sharesOfClass + packet.source() % sharesOfClass);
        }
        super.leaveGate(packet);
    }

    @Override
    protected void depart() {
        injection.step(now());
        routers().step(now(), switches);
        if (buffers != null) {
            buffers.lend(now() + 1);
        }
    }

    @Override
    protected void blockers(int input, IntConsumer sink) {
        super.blockers(input, sink);
        if (buffers != null) {
            buffers.blockers(input, sink);
        }
    }

    /** The times that a flit has left a router on the wires of another slice. */
    public long stolenWires() {
        return switches.stolen();
    }

    /** The times that a packet has been lent the buffer of another slice. */
    public long stolenBuffers() {
        return buffers == null ? 0 : buffers.borrowed();
    }
}
