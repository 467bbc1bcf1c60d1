package dev.weft.family.dataflow.irregular.fabric;

import dev.weft.interconnect.Agenda;
import dev.weft.model.source.Cancellation;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves whole packets from buffer to buffer. A node's one decoder takes a packet only if the buffers that it goes on to
 * have room. What a node makes itself waits in the node until there is room, so a packet that has arrived is always
 * taken. Packets between two nodes keep their order.
 */
public final class Network {
    private static final int POLL_MASK = 0xFFF;

    private final Fabric fabric;
    private final Hardware hardware;
    private final Agenda agenda;
    private final Probe probe;
    private final Decoder[] decoders;
    private final int depth;
    private final int[] decodeCycles;
    private final double[] energies;
    private long underWay;
    private long events;
    private long hops;
    private long refusals;
    private double nodeEnergy;
    private double wireEnergy;

    /** Hears of each packet that starts to cross a wire. */
    @FunctionalInterface
    public interface Probe {
        Probe NONE = (from, to, word, cycle) -> {};

        void departs(int from, int to, long word, long cycle);
    }

    public Network(Fabric fabric, Hardware hardware, Agenda agenda, Probe probe) {
        this.fabric = fabric;
        this.hardware = hardware;
        this.agenda = agenda;
        this.probe = probe;
        depth = hardware.node().depth();
        decodeCycles = Arrays.stream(Mode.values())
                .mapToInt(hardware.node().decodeCycles()::get)
                .toArray();
        energies = Arrays.stream(Mode.values())
                .mapToDouble(hardware.node().energies()::get)
                .toArray();
        decoders = IntStream.range(0, fabric.nodes()).mapToObj(Decoder::new).toArray(Decoder[]::new);
        int[] made = new int[fabric.nodes()];
        for (Fabric.Wire wire : fabric.wires()) {
            Port first = new Port(decoders[wire.first()], made[wire.first()]++, wire);
            Port second = new Port(decoders[wire.second()], made[wire.second()]++, wire);
            first.peer = second;
            second.peer = first;
        }
    }

    public Fabric fabric() {
        return fabric;
    }

    /** Sends a copy on each port that has a bit. It must be called from the agenda. */
    public void send(int node, int ports, Packet packet) {
        for (int rest = ports; rest != 0; rest &= rest - 1) {
            Port port = decoders[node].ports[Integer.numberOfTrailingZeros(rest)];
            underWay++;
            port.output.add(packet);
            port.transmit();
        }
    }

    /** Sends a packet along its route, which must lead elsewhere. */
    public void send(int node, Packet packet) {
        send(node, packet.route().onward(node, Packet.NO_PORT), packet);
    }

    /** Sets a timer. It does not prolong a phase that is otherwise over. */
    public void after(long cycles, Runnable action) {
        agenda.at(agenda.now() + cycles, action);
    }

    /** Runs a phase, until it is over and its last packet has been decoded. */
    public Cost run(Runnable start, BooleanSupplier isOver, Cancellation cancellation) {
        long begin = agenda.now();
        start.run();
        while (underWay > 0 || !isOver.getAsBoolean()) {
            agenda.runNext();
            if ((++events & POLL_MASK) == 0) {
                cancellation.check();
            }
        }
        return takeCost(agenda.now() - begin);
    }

    /** What has been spent since the last call. */
    public Cost takeCost(long cycles) {
        Cost cost = new Cost(cycles, hops, refusals, nodeEnergy, wireEnergy);
        hops = 0;
        refusals = 0;
        nodeEnergy = 0;
        wireEnergy = 0;
        return cost;
    }

    /** One end of a wire. It runs when the packet that it sends has crossed. */
    private final class Port implements Runnable {
        final Deque<Packet> input = new ArrayDeque<>(2);
        /** Those beyond the depth are the node's own, and wait in it. */
        final Deque<Packet> output = new ArrayDeque<>(2);

        final Decoder decoder;
        final int number;
        Port peer;
        /** Where the first packet of the input goes. */
        int onward;

        private final boolean isDead;
        private final long cycles;
        private final double energy;
        private boolean isSending;
        private boolean isRefused;

        Port(Decoder decoder, int number, Fabric.Wire wire) {
            this.decoder = decoder;
            this.number = number;
            decoder.ports[number] = this;
            isDead = wire.isDead();
            Hardware.Wiring wiring = hardware.wiring();
            cycles =
                    wiring.cycles(wiring.timing() == Hardware.Timing.WORST_CASE ? fabric.reach() : fabric.length(wire));
            energy = wiring.packetEnergy() * fabric.length(wire);
        }

        void transmit() {
            if (isSending
                    || output.isEmpty()
                    || peer.isSending && !isDead && !hardware.wiring().isDuplex()) {
                return;
            }
            if (peer.input.size() >= depth) {
                refusals += isRefused ? 0 : 1;
                isRefused = true;
                return;
            }
            isRefused = false;
            isSending = true;
            probe.departs(decoder.node, peer.decoder.node, output.element().word(), agenda.now());
            agenda.at(agenda.now() + cycles, this);
        }

        @Override
        public void run() {
            Packet packet = output.remove();
            isSending = false;
            hops++;
            wireEnergy += energy;
            if (isDead) {
                underWay--;
            } else {
                peer.accept(packet);
            }
            // The other direction has the next turn.
            peer.transmit();
            transmit();
            decoder.wake();
        }

        private void accept(Packet packet) {
            input.add(packet);
            if (input.size() == 1) {
                routeFirst();
            }
            decoder.arrived(this);
        }

        Packet take() {
            Packet packet = input.remove();
            if (!input.isEmpty()) {
                routeFirst();
            }
            peer.transmit();
            return packet;
        }

        private void routeFirst() {
            onward = input.element().route().onward(decoder.node, number);
        }
    }

    /** Handles one packet at a time. It runs when it has finished one. */
    private final class Decoder implements Runnable {
        final int node;
        final Port[] ports;

        /** The ports of the packets in a common buffer, the oldest first. */
        private final Deque<Port> arrivals = new ArrayDeque<>(0);

        private final boolean polls = hardware.node().buffering() == Hardware.Buffering.PER_PORT;
        private final long pollCycles = hardware.node().pollCycles();
        private int waiting;
        private Packet packet;
        private int source = Packet.NO_PORT;
        private int onward;
        private long freeSince;

        Decoder(int node) {
            this.node = node;
            ports = new Port[fabric.degree(node)];
        }

        void arrived(Port port) {
            waiting++;
            if (!polls) {
                arrivals.add(port);
            }
            wake();
        }

        void wake() {
            if (packet != null || waiting == 0) {
                return;
            }
            if (polls) {
                poll();
                return;
            }
            for (Port port : arrivals) {
                if (canServe(port)) {
                    arrivals.removeFirstOccurrence(port);
                    start(port, 1);
                    return;
                }
            }
        }

        /** It has gone on round the ports while it was free. */
        private void poll() {
            long passed = pollCycles == 0 ? 0 : (agenda.now() - freeSince) / pollCycles;
            int next = (int) ((source + 1 + passed) % ports.length);
            for (int looks = 1; looks <= ports.length; looks++) {
                if (canServe(ports[next])) {
                    start(ports[next], looks);
                    return;
                }
                next = next + 1 == ports.length ? 0 : next + 1;
            }
        }

        private boolean canServe(Port port) {
            if (port.input.isEmpty()) {
                return false;
            }
            for (int rest = port.onward; rest != 0; rest &= rest - 1) {
                if (ports[Integer.numberOfTrailingZeros(rest)].output.size() >= depth) {
                    return false;
                }
            }
            return true;
        }

        private void start(Port port, int looks) {
            waiting--;
            source = port.number;
            onward = port.onward;
            packet = port.take();
            agenda.at(
                    agenda.now()
                            + looks * pollCycles
                            + decodeCycles[packet.mode().ordinal()],
                    this);
        }

        @Override
        public void run() {
            nodeEnergy += energies[packet.mode().ordinal()] * ports.length;
            underWay--;
            if (onward == 0) {
                packet.delivery().at(node, source);
            } else {
                send(node, onward, packet);
            }
            packet = null;
            freeSince = agenda.now();
            wake();
        }
    }
}
