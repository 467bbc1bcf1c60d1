package dev.weft.interconnect;

/** A flit packed into a {@code long}: its packet, its position in that, and whether it is the last. */
public final class Flit {
    /** The most that a packet has. */
    public static final int MOST = 1 << 20;

    private Flit() {}

    public static long of(Packet packet, int position) {
        return (long) packet.id() << Integer.SIZE | position << 1 | (position == packet.flits() - 1 ? 1 : 0);
    }

    public static int packetId(long flit) {
        return (int) (flit >>> Integer.SIZE);
    }

    public static int position(long flit) {
        return (int) flit >>> 1;
    }

    public static boolean isHead(long flit) {
        return position(flit) == 0;
    }

    public static boolean isTail(long flit) {
        return (flit & 1) != 0;
    }
}
