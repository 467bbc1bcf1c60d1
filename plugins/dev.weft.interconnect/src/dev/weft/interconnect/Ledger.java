package dev.weft.interconnect;

import java.util.Arrays;
import java.util.Optional;

/** Accounts for the packets and flits of one network, and checks each flit as it arrives. */
public final class Ledger {
    private static final int FIRST_CAPACITY = 64;

    private final long[] linkFlits;
    private Packet[] packets = new Packet[FIRST_CAPACITY];
    private int[] spare = new int[FIRST_CAPACITY];
    private int made;
    private int spares;
    private long packetsDelivered;
    private long flitsSent;
    private long flitsDelivered;
    private String fault;

    public Ledger(RouterGraph graph) {
        linkFlits = new long[graph.links().size()];
    }

    public Packet open(int source, int destination, int flits, int messageClass, long cycle) {
        Packet packet = spares > 0 ? packets[spare[--spares]] : make();
        packet.open(source, destination, flits, messageClass, cycle);
        flitsSent += flits;
        return packet;
    }

    private Packet make() {
        if (made == packets.length) {
            packets = Arrays.copyOf(packets, 2 * made);
            spare = Arrays.copyOf(spare, 2 * made);
        }
        packets[made] = new Packet(made);
        return packets[made++];
    }

    public Packet packetOf(long flit) {
        return packets[Flit.packetId(flit)];
    }

    public void cross(int link, long flit) {
        linkFlits[link]++;
        if (Flit.isHead(flit)) {
            packetOf(flit).hop();
        }
    }

    /** Takes a flit out of the network, and hands its packet over if it is the last. */
    public void deliver(long flit, int terminal, Interconnect.Receiver receiver) {
        Packet packet = packetOf(flit);
        int expected = packet.arrive();
        if ((terminal != packet.destination() || Flit.position(flit) != expected) && fault == null) {
            fault = "terminal " + terminal + " got flit " + Flit.position(flit) + " of a packet from terminal "
                    + packet.source() + ", when flit " + expected + " was due at terminal " + packet.destination();
        }
        flitsDelivered++;
        if (Flit.isTail(flit)) {
            packetsDelivered++;
            receiver.receive(packet);
            spare[spares++] = packet.id();
        }
    }

    public int packetsUnderWay() {
        return made - spares;
    }

    /** Whether some packet is under way that was sent before a cycle. */
    public boolean hasPacketFromBefore(long cycle) {
        for (int id = 0; id < made; id++) {
            if (packets[id].isUnderWay() && packets[id].created() < cycle) {
                return true;
            }
        }
        return false;
    }

    public long packetsDelivered() {
        return packetsDelivered;
    }

    public long flitsDelivered() {
        return flitsDelivered;
    }

    /** The flits that have crossed a link. */
    public long flitsOn(int link) {
        return linkFlits[link];
    }

    public long flitHops() {
        return Arrays.stream(linkFlits).sum();
    }

    /** The first flit that went astray, or else any difference between the books and the flits that were found. */
    public Optional<String> audit(long flitsInside) {
        if (fault == null && flitsSent != flitsDelivered + flitsInside) {
            return Optional.of(flitsSent + " flits were sent, but " + flitsDelivered + " arrived and " + flitsInside
                    + " are in the network");
        }
        return Optional.ofNullable(fault);
    }
}
