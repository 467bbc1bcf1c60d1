package dev.weft.interconnect.forward;

import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.WaitGraph;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mesh of store-and-forward nodes whose processors steer each packet, and the chain over which a host injects packets
 * and gets them back. A packet may turn any way, so only timeouts keep the mesh from deadlock. It is exact to the
 * cycle, but a node costs time only in the cycles in which one of its wires changes or is looked at.
 */
public final class ForwardingMesh {
    private static final int PORTS = Side.ALL.size();
    private static final List<Side> MESH_SIDES = Side.ALL.subList(1, PORTS);
    private static final List<String> FIFO_NAMES = List.of("chain", "left", "right", "upper", "lower");

    private final RouterGraph graph;
    private final NodeDesign design;
    private final Clock clock = new Clock();
    private final List<Node> nodes;
    private final Chain chain;
    private long now;

    /** The graph is a mesh, or a torus if the design wraps. The chain runs through it row by row. */
    public ForwardingMesh(RouterGraph graph, NodeDesign design, Software software, Sink sink) {
        this.graph = graph;
        this.design = design;
        nodes = IntStream.range(0, graph.routers())
                .mapToObj(index -> new Node(index, clock, design))
                .toList();
        chain = new Chain(clock, nodes, design, sink);
        for (Node node : nodes) {
            node.complete(clock, design, software);
            for (Side side : MESH_SIDES) {
                int neighbour = side.neighbour(graph, node.index(), design.wraps());
                node.connect(
                        side,
                        neighbour == RouterGraph.NONE
                                ? new MeshLink(node, side)
                                : new MeshLink(nodes.get(neighbour), side.opposite()));
            }
        }
    }

    /** The first cycle that has not been simulated. */
    public long now() {
        return now;
    }

    /** The destination of a packet that passes all nodes by. */
    public int sinkAddress() {
        return nodes.size();
    }

    /** Queues a packet at the host's source, between calls of {@link #runTo}. */
    public void inject(int destination, WordPacket packet) {
        if (packet.count() > design.mostPayload()) {
            throw new IllegalArgumentException("no FIFO can hold " + packet.length() + " words");
        }
        chain.inject(destination, packet, now);
    }

    /** Simulates the cycles before a later one. */
    public void runTo(long cycle) {
        clock.runTo(cycle);
        now = cycle;
    }

    /** The packets that the host's source has not begun to send. */
    public int waiting() {
        return chain.waiting();
    }

    /** The packets in a FIFO. */
    public int held(int node, Side input) {
        return nodes.get(node).fifo(input.ordinal()).size();
    }

    /** The cycles of all that a node's processor has begun. */
    public long busyCycles(int node) {
        return nodes.get(node).processor().busyCycles();
    }

    /** The cycles in which each link of the graph has carried data. */
    public long[] linkCycles() {
        long[] cycles = new long[graph.links().size()];
        for (Node node : nodes) {
            for (Side side : MESH_SIDES) {
                MeshLink link = node.link(side);
                if (link.target() != node) {
                    int port = graph.portTowards(node.index(), link.target().index());
                    cycles[graph.leaving(node.index())[port]] += link.busyCycles();
                }
            }
        }
        return cycles;
    }

    /** The packets that were redirected to the chain. */
    public long timeouts() {
        return nodes.stream().mapToLong(node -> node.sender().timeouts()).sum();
    }

    /** The requests on the chain that were rejected. */
    public long rejects() {
        return chain.rejects();
    }

    /** One line for each FIFO of a circular wait that no timer will end; none if there is no such wait. */
    public List<String> deadlock() {
        WaitGraph waits = new WaitGraph();
        for (int fifo = 0; fifo < PORTS * nodes.size(); fifo++) {
            int awaited = awaitedBy(fifo);
            if (awaited != RouterGraph.NONE) {
                waits.add(fifo, awaited);
            }
        }
        return waits.cycle().stream().map(this::describeWait).toList();
    }

    private int awaitedBy(int fifo) {
        Node node = nodes.get(fifo / PORTS);
        Fifo own = node.fifo(fifo % PORTS);
        int holder = node.sender().holderOf(own.direction());
        if (!node.sender().isPending(fifo % PORTS) || own.direction() == Side.CHAIN || holder == Sender.FREE) {
            return RouterGraph.NONE;
        }
        if (holder != fifo % PORTS) {
            return PORTS * node.index() + holder;
        }
        MeshLink link = node.link(own.direction());
        boolean isStuck = own.timeout() == Software.NO_TIMEOUT
                && !link.isGranted(now)
                && !link.target().fifo(link.input().ordinal()).fits(link.words());
        return isStuck ? PORTS * link.target().index() + link.input().ordinal() : RouterGraph.NONE;
    }

    private String describeWait(int fifo) {
        Node node = nodes.get(fifo / PORTS);
        boolean holdsOutput = node.sender().holderOf(node.fifo(fifo % PORTS).direction()) == fifo % PORTS;
        return describe(fifo)
                + (holdsOutput ? " waits for room in " : " waits for the output held by ")
                + describe(awaitedBy(fifo));
    }

    private String describe(int fifo) {
        return "the " + FIFO_NAMES.get(fifo % PORTS) + " FIFO of " + graph.describe(fifo / PORTS);
    }
}
