package dev.weft.interconnect.forward;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A circuit-switched line from the host's source through every node to its sink. Segment i leads into node i, and the
 * last one into the sink. A request claims one segment a cycle, and holds them until its burst or a reject has passed.
 */
final class Chain {
    /** From a request's arrival at the sink to the answer. */
    private static final int SINK_CYCLES = 2;

    private final List<Node> nodes;
    private final Sink sink;
    private final Segment[] segments;
    /** By segment, the registers that an answer passes from there to the host's source. */
    private final int[] answerDelay;

    private final Arrival arrival;
    private final Source source;
    private long rejects;

    private record Addressed(int destination, WordPacket packet) {}

    Chain(Clock clock, List<Node> nodes, NodeDesign design, Sink sink) {
        this.nodes = nodes;
        this.sink = sink;
        segments = new Segment[nodes.size() + 1];
        Arrays.setAll(segments, index -> new Segment(clock, index));
        answerDelay = new int[segments.length];
        for (int node = 0; node < nodes.size(); node++) {
            boolean hasRegister = node % design.answerSpacing() == 0 || node == nodes.size() - 1;
            answerDelay[node + 1] = answerDelay[node] + (hasRegister ? 1 : 0);
            nodes.get(node).connect(Side.CHAIN, new Circuit(node + 1));
        }
        arrival = new Arrival(clock);
        source = new Source(clock);
    }

    /** The destination after the last node is the sink. */
    void inject(int destination, WordPacket packet, long now) {
        source.queue.add(new Addressed(destination, packet));
        if (source.queue.size() == 1) {
            source.wakeAt(Math.max(now, source.freeAt));
        }
    }

    int waiting() {
        return source.queue.size();
    }

    long rejects() {
        return rejects;
    }

    /** The way of one source's requests. */
    private class Circuit extends Handshake {
        private final int first;
        private int last = nodes.size();

        Circuit(int first) {
            this.first = first;
        }

        final void aimAt(int segment) {
            last = segment;
        }

        private long reaches(int segment, long answered) {
            return answered + answerDelay[last] - answerDelay[segment];
        }

        @Override
        void raise(long now) {
            segments[first].offer(this, now + 1);
        }

        /** It has claimed a segment. */
        private void pass(int segment, long now) {
            if (segment < last) {
                segments[segment + 1].offer(this, now + 1);
            } else if (last < nodes.size()) {
                nodes.get(last).writer().request(Side.CHAIN, this, now);
            } else if (sink.accepts(first - 1, now)) {
                grant(now + SINK_CYCLES);
            } else {
                refuse(now + SINK_CYCLES);
            }
        }

        @Override
        final void grant(long cycle) {
            super.grant(reaches(first, cycle));
            granted(reaches(first, cycle));
        }

        /** A node's sender looks for the grant itself. */
        void granted(long cycle) {}

        /** The request stays low for the cycle after the reject, in which a competing one takes the segment. */
        @Override
        boolean refuse(long cycle) {
            rejects++;
            for (int segment = first; segment <= last; segment++) {
                segments[segment].release(reaches(segment, cycle) + 1);
            }
            raise(reaches(first, cycle) + 1);
            return true;
        }

        @Override
        void burst(WordPacket packet, long end) {
            for (int segment = first; segment <= last; segment++) {
                segments[segment].release(end + segment - first);
            }
            if (last < nodes.size()) {
                nodes.get(last).writer().burst(packet, end + last - first);
            } else {
                arrival.expect(packet, end + last - first);
            }
        }
    }

    /** An output that prefers its own node's request to a forwarded one. */
    private final class Segment extends Clock.Machine {
        private final int index;
        private long freeAt;
        private Circuit local;
        private Circuit forwarded;
        private long localSince = Clock.NEVER;
        private long forwardedSince = Clock.NEVER;

        Segment(Clock clock, int index) {
            super(clock);
            this.index = index;
        }

        void offer(Circuit circuit, long cycle) {
            if (circuit.first == index) {
                local = circuit;
                localSince = cycle;
            } else {
                forwarded = circuit;
                forwardedSince = cycle;
            }
            release(freeAt);
        }

        void release(long cycle) {
            freeAt = cycle;
            wakeAt(Math.max(freeAt, Math.min(localSince, forwardedSince)));
        }

        @Override
        void act(long now) {
            freeAt = Clock.NEVER;
            if (localSince <= now) {
                localSince = Clock.NEVER;
                local.pass(index, now);
            } else {
                forwardedSince = Clock.NEVER;
                forwarded.pass(index, now);
            }
        }
    }

    /** The burst that is on its way into the sink. */
    private final class Arrival extends Clock.Machine {
        private WordPacket packet;

        Arrival(Clock clock) {
            super(clock);
        }

        void expect(WordPacket coming, long end) {
            packet = coming;
            wakeAt(end - 1);
        }

        @Override
        void act(long now) {
            sink.receive(packet, now);
        }
    }

    /** Sends the host's packets in order, each from the cycle after its grant. */
    private final class Source extends Clock.Machine {
        private final Deque<Addressed> queue = new ArrayDeque<>();
        private long freeAt;
        private boolean isRequesting;
        private final Circuit circuit = new Circuit(0) {
            @Override
            void granted(long cycle) {
                wakeAt(cycle + 1);
            }
        };

        Source(Clock clock) {
            super(clock);
        }

        @Override
        void act(long now) {
            WordPacket packet = queue.element().packet();
            if (isRequesting) {
                queue.remove();
                packet.enter(now);
                freeAt = now + NodeDesign.CYCLES_PER_WORD * packet.length();
                circuit.burst(packet, freeAt);
                wakeAt(queue.isEmpty() ? Clock.NEVER : freeAt);
            } else {
                circuit.aimAt(queue.element().destination());
                circuit.request(packet.length(), now);
            }
            isRequesting = !isRequesting;
        }
    }
}
