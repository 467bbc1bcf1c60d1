package dev.weft.interconnect.forward;

/** A link into a neighbour's FIFO, or back into one of the sender's own. A request waits until it is withdrawn. */
final class MeshLink extends Handshake {
    private final Node target;
    private final Side input;
    private long halfWords;

    MeshLink(Node target, Side input) {
        this.target = target;
        this.input = input;
    }

    Node target() {
        return target;
    }

    Side input() {
        return input;
    }

    /** The cycles in which it has carried data. */
    long busyCycles() {
        return halfWords;
    }

    @Override
    void raise(long now) {
        target.writer().request(input, this, now);
    }

    void withdraw(long now) {
        target.writer().withdraw(input, now);
    }

    @Override
    boolean refuse(long cycle) {
        return false;
    }

    @Override
    void burst(WordPacket packet, long end) {
        halfWords += NodeDesign.CYCLES_PER_WORD * words();
        target.writer().burst(packet, end);
    }
}
