package dev.weft.interconnect;

import java.util.Arrays;

/** Numbered queues of packets, from which flits are taken one by one. A packet is in at most one. */
public final class PacketQueues {
    private final Packet[] first;
    private final Packet[] last;
    private final int[] size;
    private final int[] taken;
    private Packet[] next = new Packet[1];

    public PacketQueues(int queues) {
        first = new Packet[queues];
        last = new Packet[queues];
        size = new int[queues];
        taken = new int[queues];
    }

    public void add(int queue, Packet packet) {
        if (packet.id() >= next.length) {
            next = Arrays.copyOf(next, 2 * packet.id());
        }
        next[packet.id()] = null;
        if (size[queue]++ == 0) {
            first[queue] = packet;
        } else {
            next[last[queue].id()] = packet;
        }
        last[queue] = packet;
    }

    public int size(int queue) {
        return size[queue];
    }

    /** Of a queue that is not empty. */
    public Packet first(int queue) {
        return first[queue];
    }

    /** The flits of the first packet that have been taken. */
    public int taken(int queue) {
        return taken[queue];
    }

    /** Takes the next {@link Flit} of a queue that is not empty. */
    public long take(int queue) {
        long flit = Flit.of(first[queue], taken[queue]++);
        if (Flit.isTail(flit)) {
            first[queue] = next[first[queue].id()];
            taken[queue] = 0;
            size[queue]--;
        }
        return flit;
    }

    /** Counts the flits of all queues. */
    public long flits() {
        long flits = 0;
        for (int queue = 0; queue < first.length; queue++) {
            for (Packet packet = first[queue]; packet != null; packet = next[packet.id()]) {
                flits += packet.flits();
            }
            flits -= taken[queue];
        }
        return flits;
    }
}
