package dev.weft.interconnect.wormhole;

import dev.weft.interconnect.DelayLine;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.PacketQueues;
import dev.weft.interconnect.RouterGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The sending side of all terminals. Each sends one flit a cycle, and takes its classes and their channels in turn. */
public final class Sources {
    private final RouterGraph graph;
    private final DelayLine injection;
    private final int vcs;
    private final int classes;
    private final long[] allowed;
    private final PacketQueues queues;
    private final BitSet busy = new BitSet();
    private final int[] credits;
    /** By terminal: the virtual channels that have a credit, and the classes that have a packet. */
    private final long[] open;

    private final long[] loaded;
    private final int[] nextClass;
    /** By queue: the virtual channel of its current or last packet. */
    private final int[] lastVc;

    Sources(RouterGraph graph, RouterDesign design, DelayLine injection) {
        this.graph = graph;
        this.injection = injection;
        vcs = design.vcs();
        classes = design.classes();
        allowed = IntStream.range(0, classes).mapToLong(design::vcsOf).toArray();
        queues = new PacketQueues(graph.terminals() * classes);
        credits = new int[graph.terminals() * vcs];
        Arrays.fill(credits, design.depth());
        open = new long[graph.terminals()];
        Arrays.fill(open, -1L);
        loaded = new long[graph.terminals()];
        nextClass = new int[graph.terminals()];
        lastVc = new int[graph.terminals() * classes];
        Arrays.fill(lastVc, -1);
    }

    void add(Packet packet) {
        queues.add(packet.source() * classes + packet.share(), packet);
        loaded[packet.source()] |= 1L << packet.share();
        busy.set(packet.source());
    }

    int waiting(int terminal, int messageClass) {
        return queues.size(terminal * classes + messageClass);
    }

    /** For a virtual channel of a router's input. */
    void takeCredit(int input) {
        int own = input - graph.channelOf(0) * vcs;
        if (credits[own]++ == 0) {
            open[own / vcs] |= 1L << own % vcs;
        }
    }

    void step(long now) {
        for (int terminal = busy.nextSetBit(0); terminal >= 0; terminal = busy.nextSetBit(terminal + 1)) {
            for (long untried = loaded[terminal]; untried != 0; ) {
                int messageClass = Turns.winner(untried, nextClass[terminal]);
                untried = send(terminal, messageClass, now) ? 0 : untried & ~(1L << messageClass);
            }
        }
    }

    /** The first terminal at or after one that has a packet, or -1. */
    public int nextBusy(int terminal) {
        return busy.nextSetBit(terminal);
    }

    /** The classes that have a packet, as bits. */
    public long loaded(int terminal) {
        return loaded[terminal];
    }

    public boolean isWithinPacket(int terminal, int messageClass) {
        return queues.taken(terminal * classes + messageClass) > 0;
    }

    /** Sends the next flit of a class that has one, if there is a credit for it. */
    public boolean send(int terminal, int messageClass, long now) {
        int queue = terminal * classes + messageClass;
        long usable = open[terminal] & (queues.taken(queue) == 0 ? allowed[messageClass] : 1L << lastVc[queue]);
        if (usable == 0) {
            return false;
        }
        int vc = Turns.winner(usable, lastVc[queue] + 1);
        lastVc[queue] = vc;
        nextClass[terminal] = messageClass + 1;
        if (--credits[terminal * vcs + vc] == 0) {
            open[terminal] &= ~(1L << vc);
        }
        injection.put(now, graph.channelOf(terminal) * vcs + vc, queues.take(queue));
        if (queues.size(queue) == 0) {
            loaded[terminal] &= ~(1L << messageClass);
            busy.set(terminal, loaded[terminal] != 0);
        }
        return true;
    }

    long flits() {
        return queues.flits();
    }
}
