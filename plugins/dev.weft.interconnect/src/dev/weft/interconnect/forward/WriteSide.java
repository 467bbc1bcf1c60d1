package dev.weft.interconnect.forward;

/** Polls a node's inputs, grants a request whose whole packet fits, and stores one packet at a time. */
final class WriteSide extends Clock.Machine {
    private final Node node;
    private final Rota rota = new Rota(0);
    private final Handshake[] requests = new Handshake[Side.ALL.size()];
    private int requesting;
    private boolean hasGranted;
    private WordPacket arriving;

    WriteSide(Clock clock, Node node) {
        super(clock);
        this.node = node;
    }

    void request(Side input, Handshake from, long now) {
        requests[input.ordinal()] = from;
        requesting |= 1 << input.ordinal();
        pollFrom(now + 1);
    }

    void withdraw(Side input, long now) {
        requesting &= ~(1 << input.ordinal());
        pollFrom(now + 1);
    }

    /** The packet that was granted is complete before a cycle; the receive list is updated in the next. */
    void burst(WordPacket packet, long end) {
        arriving = packet;
        wakeAt(end + 1);
    }

    private void pollFrom(long cycle) {
        if (!hasGranted) {
            rota.catchUp(cycle);
            wakeAt(rota.nextVisit(requesting));
        }
    }

    @Override
    void act(long now) {
        if (hasGranted) {
            store(now);
        } else {
            poll(now);
        }
    }

    private void poll(long now) {
        rota.catchUp(now);
        Handshake from = requests[rota.port()];
        hasGranted = node.fifo(rota.port()).fits(from.words());
        if (hasGranted || from.refuse(now + 1)) {
            requesting &= ~(1 << rota.port());
        }
        if (hasGranted) {
            from.grant(now + 1);
        } else {
            pollFrom(now + 1);
        }
    }

    private void store(long now) {
        Fifo fifo = node.fifo(rota.port());
        fifo.add(arriving);
        if (fifo.size() == 1) {
            node.processor().notice(fifo, now);
        }
        hasGranted = false;
        rota.moveOn(now + 1);
        pollFrom(now + 1);
    }
}
