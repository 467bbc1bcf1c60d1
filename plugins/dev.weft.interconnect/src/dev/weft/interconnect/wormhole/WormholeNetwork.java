package dev.weft.interconnect.wormhole;

import dev.weft.interconnect.DelayLine;
import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Ledger;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.WaitGraph;
import dev.weft.interconnect.routing.Routing;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Wormhole routers with virtual channels and credits, flit by flit. On an empty network with deep enough buffers, F
 * flits that cross H links take {@code injection + hop * (H + 1) + F - 1} cycles.
 */
public class WormholeNetwork implements Interconnect {
    private final RouterGraph graph;
    private final RouterDesign design;
    private final Ledger ledger;
    private final Wires wires;
    private final Routers routers;
    private final SwitchAllocator switches;
    private final Sources sources;
    private final Gate gate;
    private final Consumer<Packet> pastGate = this::leaveGate;
    /** By the id of a packet that the gate holds: the input at which it came. */
    private int[] gatedAt = new int[1];

    private int gated;
    private long now;

    public WormholeNetwork(RouterGraph graph, Routing routing, RouterDesign design, Optional<Gate> gate) {
        this.graph = graph;
        this.design = design;
        this.gate = gate.orElse(null);
        ledger = new Ledger(graph);
        wires = Wires.of(design.pipeline());
        routers = new Routers(graph, routing, design, ledger, wires);
        switches = new SwitchAllocator(graph, routers, design.vcs(), -1L);
        sources = new Sources(graph, design, wires.injection());
    }

    @Override
    public RouterGraph graph() {
        return graph;
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public Ledger ledger() {
        return ledger;
    }

    @Override
    public Packet send(int source, int destination, int flits, int messageClass) {
        return send(source, destination, flits, messageClass, messageClass);
    }

    /** The share is one of the design's classes; see {@link Packet#share}. */
    protected final Packet send(int source, int destination, int flits, int messageClass, int share) {
        Objects.checkIndex(source, graph.terminals());
        Objects.checkIndex(destination, graph.terminals());
        Objects.checkIndex(share, design.classes());
        Objects.checkIndex(flits - 1, gate == null ? Flit.MOST : 1);
        Packet packet = ledger.open(source, destination, flits, messageClass, now);
        sources.add(packet.withShare(share));
        return packet;
    }

    @Override
    public int waiting(int terminal, int messageClass) {
        return sources.waiting(terminal, messageClass);
    }

    @Override
    public void step(Receiver receiver) {
        for (DelayLine line = wires.creditsToRouters(); line.hasDue(now); line.take()) {
            routers.takeCredit(line.place());
        }
        for (DelayLine line = wires.creditsToTerminals(); line.hasDue(now); line.take()) {
            sources.takeCredit(line.place());
        }
        arrive(wires.links());
        arrive(wires.injection());
        if (gate != null) {
            gate.step(now, pastGate);
        }
        for (DelayLine line = wires.ejection(); line.hasDue(now); ) {
            int output = line.place();
            wires.creditsToRouters().put(now, output, 0);
            ledger.deliver(line.take(), output / design.vcs() - graph.channelOf(0), receiver);
        }
        depart();
        now++;
    }

    /** Sends what leaves the terminals and the routers in this cycle. */
    protected void depart() {
        sources.step(now);
        routers.step(now, switches);
    }

    protected final Routers routers() {
        return routers;
    }

    protected final Sources sources() {
        return sources;
    }

    private void arrive(DelayLine line) {
        while (line.hasDue(now)) {
            int input = line.place();
            long flit = line.take();
            if (gate == null) {
                routers.accept(input, flit, now);
            } else {
                enterGate(ledger.packetOf(flit), input);
            }
        }
    }

    private void enterGate(Packet packet, int input) {
        if (packet.id() >= gatedAt.length) {
            gatedAt = Arrays.copyOf(gatedAt, 2 * packet.id());
        }
        gatedAt[packet.id()] = input;
        gated++;
        gate.arrive(packet, input / design.vcs());
    }

    protected void leaveGate(Packet packet) {
        gated--;
        routers.accept(gatedAt[packet.id()], Flit.of(packet, 0), now);
    }

    @Override
    public void skipTo(long cycle) {
        if (!isIdle()) {
            throw new IllegalStateException("cycles were skipped while packets were under way");
        }
        now = Math.max(now, cycle);
    }

    @Override
    public long flitsInside() {
        return sources.flits() + wires.flits() + gated + routers.flits();
    }

    @Override
    public List<String> deadlock() {
        WaitGraph waits = new WaitGraph();
        routers.occupied().forEach(input -> blockers(input, blocker -> waits.add(input, blocker)));
        List<Integer> cycle = waits.knot();
        return IntStream.range(0, cycle.size())
                .mapToObj(index -> describeWait(cycle.get(index), cycle.get((index + 1) % cycle.size())))
                .toList();
    }

    /** Names the inputs of which one must move before an occupied one can. */
    protected void blockers(int input, IntConsumer sink) {
        routers.blockers(input, sink);
    }

    private String describeWait(int input, int blocker) {
        String what = routers.isGranted(input) ? " waits for room behind " : " waits for a channel held by ";
        return describeFront(input) + ", in " + describeInput(input) + "," + what + describeFront(blocker);
    }

    private String describeFront(int input) {
        Packet packet = ledger.packetOf(routers.frontFlit(input));
        return "the packet from " + graph.describe(graph.routerOf(packet.source())) + " to "
                + graph.describe(graph.routerOf(packet.destination())) + " of cycle " + packet.created();
    }

    private String describeInput(int input) {
        int channel = input / design.vcs();
        return "channel " + input % design.vcs() + " of "
                + (graph.isLink(channel) ? graph.describeLink(channel) : "its terminal");
    }
}
