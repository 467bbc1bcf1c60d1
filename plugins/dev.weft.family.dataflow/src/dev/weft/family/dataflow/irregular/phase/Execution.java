package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.circuit.Gate;
import dev.weft.family.dataflow.irregular.circuit.Netlist;
import dev.weft.family.dataflow.irregular.fabric.Address;
import dev.weft.family.dataflow.irregular.fabric.Cost;
import dev.weft.family.dataflow.irregular.fabric.Hardware;
import dev.weft.family.dataflow.irregular.fabric.Mode;
import dev.weft.family.dataflow.irregular.fabric.Network;
import dev.weft.family.dataflow.irregular.fabric.Packet;
import dev.weft.family.dataflow.token.Actor;
import dev.weft.family.dataflow.token.Operand;
import dev.weft.family.dataflow.token.Pe;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.family.dataflow.token.Watcher;
import dev.weft.family.dataflow.view.Profile;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Sends data sets from the anchor through the gates and back. Each node is a PE of the token engine. */
public final class Execution {
    private final Layout layout;
    private final Netlist netlist;
    private final Options options;
    private final long[][] stimuli;
    private final long mask;
    private final int gateCycles;
    private final TokenMachine machine;
    private final Network network;
    private final GateActor[] gates;
    private final int results;
    private final Map<Integer, OpenSet> open = new HashMap<>();
    private final long[][] responses;
    private int started;
    private double totalLatency;

    /**
     * @param bits the width of a value
     * @param window how many data sets may be under way
     * @param place where to report a run that is too long
     */
    public record Options(int bits, int window, long maxCycles, Location place) {}

    /**
     * @param responses for each data set, the values of the netlist's outputs
     * @param packets those that reached the anchor
     * @param latency the mean cycles from the start of a data set until the anchor has decoded one of its results
     */
    public record Result(long[][] responses, long packets, double latency, Cost cost, Profile profile) {}

    /** A data set whose results have not all come. */
    private record OpenSet(long start, Map<Integer, Long> nets) {}

    /** @param stimuli for each data set, the values of the netlist's inputs */
    public Execution(Layout layout, Hardware hardware, Options options, long[][] stimuli, Watcher watcher) {
        this.layout = layout;
        this.options = options;
        this.stimuli = stimuli;
        netlist = layout.netlist();
        mask = -1L >>> Long.SIZE - options.bits();
        gateCycles = hardware.node().gateCycles();
        machine = new TokenMachine(watcher);
        network = new Network(layout.fabric(), hardware, machine.agenda(), watcher::moves);
        results = netlist.results().size();
        responses = new long[stimuli.length][];
        gates = new GateActor[layout.fabric().nodes()];
        for (int node = 0; node < gates.length; node++) {
            Pe pe = machine.addPe(nameOf(node), options.place());
            if (layout.at(node).hasGate()) {
                gates[node] = new GateActor(node, layout.gateAt(node));
                machine.load(pe, gates[node]);
            }
        }
    }

    public static String nameOf(int node) {
        return "node " + node;
    }

    public Result run(Cancellation cancellation) {
        machine.agenda().at(0, this::startSets);
        machine.run(options.maxCycles(), options.place(), cancellation);
        machine.deadlock().ifPresent(deadlock -> {
            throw deadlock;
        });
        if (!open.isEmpty()) {
            throw new IllegalStateException("the results of " + Wording.count(open.size(), "data set") + " were lost");
        }
        long cycles = machine.now() + 1;
        long packets = (long) results * stimuli.length;
        return new Result(
                responses, packets, totalLatency / packets, network.takeCost(cycles), Profile.of(machine, cycles));
    }

    private void startSets() {
        while (started < stimuli.length && open.size() < options.window()) {
            int set = started++;
            Map<Integer, Long> nets = new HashMap<>();
            open.put(set, new OpenSet(machine.now(), nets));
            for (int i = 0; i < stimuli[set].length; i++) {
                nets.put(netlist.inputs().get(i), stimuli[set][i] & mask);
                emit(layout.fabric().anchor(), netlist.inputs().get(i), set, stimuli[set][i] & mask);
            }
        }
    }

    private void emit(int node, int net, int set, long value) {
        Packet.Delivery delivery = (there, by) -> {
            if (there == layout.fabric().anchor()) {
                collect(net, set, value);
            } else {
                gates[there].receive(net, set, value);
            }
        };
        for (Address consumer :
                layout.at(node).consumers().getOrDefault(net, Map.of()).values()) {
            network.send(node, new Packet(Mode.DATA, layout.tree().toward(consumer), delivery, value));
        }
    }

    private void collect(int net, int set, long value) {
        OpenSet known = open.get(set);
        known.nets().put(net, value);
        totalLatency += machine.now() - known.start();
        if (known.nets().size() == netlist.inputs().size() + results) {
            responses[set] =
                    netlist.outputs().stream().mapToLong(known.nets()::get).toArray();
            open.remove(set);
            startSets();
        }
    }

    /** A net's packets keep their order, so the first tokens of its queues are always of one data set. */
    private final class GateActor extends Actor {
        private final int node;
        private final Gate gate;
        private final List<Operand> queues;
        private final int[] received;
        private int fired;

        GateActor(int node, Gate gate) {
            super(gate.kind().word());
            this.node = node;
            this.gate = gate;
            gate.inputs().forEach(net -> addOperand("net " + net, Operand.UNBOUNDED));
            queues = operands();
            received = new int[queues.size()];
        }

        void receive(int net, int set, long value) {
            int side = gate.inputs().indexOf(net);
            if (set != received[side]++) {
                throw new IllegalStateException("data set " + set + " has overtaken another on net " + net);
            }
            machine.put(queues.get(side), value);
        }

        @Override
        protected int fire(long[] tokens, long now) {
            long value = gate.kind().apply(tokens[0], tokens[tokens.length - 1]) & mask;
            int set = fired++;
            machine.agenda().at(now + gateCycles, () -> emit(node, gate.output(), set, value));
            return gateCycles;
        }

        @Override
        protected boolean isPipelined() {
            return false;
        }
    }
}
