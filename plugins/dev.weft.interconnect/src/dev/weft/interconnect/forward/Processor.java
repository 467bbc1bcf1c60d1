package dev.weft.interconnect.forward;

import java.util.ArrayDeque;
import java.util.Deque;

/** Serves the first packets of a node's FIFOs, one at a time and in the order in which they become ready. */
final class Processor extends Clock.Machine {
    private final Node node;
    private final Software software;
    private final Deque<Fifo> ready = new ArrayDeque<>();
    private Fifo serving;
    private long busyCycles;

    Processor(Clock clock, Node node, Software software) {
        super(clock);
        this.node = node;
        this.software = software;
    }

    void notice(Fifo fifo, long now) {
        ready.add(fifo);
        if (serving == null) {
            wakeAt(now);
        }
    }

    long busyCycles() {
        return busyCycles;
    }

    @Override
    void act(long now) {
        if (serving != null) {
            node.sender().post(serving, now);
        }
        serving = ready.poll();
        if (serving != null) {
            WordPacket packet = serving.open();
            Software.Order order = software.serve(node.index(), serving.side(), packet);
            serving.address(order.direction(), order.timeout());
            packet.visit(order.cycles());
            busyCycles += order.cycles();
            wakeAt(now + order.cycles());
        }
    }
}
