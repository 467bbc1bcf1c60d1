package dev.weft.interconnect.forward;

/** The FIFOs, state machines and outputs of one node. */
final class Node {
    private final int index;
    private final Fifo[] fifos;
    private final Handshake[] outputs = new Handshake[Side.ALL.size()];
    private final WriteSide writer;
    private Sender sender;
    private Processor processor;

    /** Makes only the write side, since all of those act before the chain. */
    Node(int index, Clock clock, NodeDesign design) {
        this.index = index;
        fifos = Side.ALL.stream().map(side -> new Fifo(side, design)).toArray(Fifo[]::new);
        writer = new WriteSide(clock, this);
    }

    void complete(Clock clock, NodeDesign design, Software software) {
        sender = new Sender(clock, this, design);
        processor = new Processor(clock, this, software);
    }

    void connect(Side side, Handshake output) {
        outputs[side.ordinal()] = output;
    }

    int index() {
        return index;
    }

    Fifo fifo(int port) {
        return fifos[port];
    }

    Handshake output(Side side) {
        return outputs[side.ordinal()];
    }

    /** Of any side but the chain's. */
    MeshLink link(Side side) {
        return (MeshLink) output(side);
    }

    WriteSide writer() {
        return writer;
    }

    Sender sender() {
        return sender;
    }

    Processor processor() {
        return processor;
    }
}
