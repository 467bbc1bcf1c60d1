package dev.weft.interconnect.forward;

/** The wires of one sender's output: a request with the packet's length, the answer, and then the burst. */
abstract class Handshake {
    private int words;
    private long grantedAt = Clock.NEVER;

    final void request(int length, long now) {
        words = length;
        grantedAt = Clock.NEVER;
        raise(now);
    }

    final int words() {
        return words;
    }

    final boolean isGranted(long now) {
        return grantedAt <= now;
    }

    /** The receiver puts a grant on the wire in a cycle that is yet to come. */
    void grant(long cycle) {
        grantedAt = cycle;
    }

    /** Likewise, the receiver has no room. Returns whether that ends the request. */
    abstract boolean refuse(long cycle);

    abstract void raise(long now);

    /** The last half word of a packet leaves the sender before a cycle that is yet to come. */
    abstract void burst(WordPacket packet, long end);
}
