package dev.weft.family.network.cores;

import dev.weft.engine.family.Task;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkRun;
import dev.weft.family.network.directory.Directories;
import dev.weft.family.network.directory.DirectoryDesign;
import dev.weft.family.network.directory.DirectoryGate;
import dev.weft.family.network.directory.Message;
import dev.weft.family.network.directory.PacketTrace;
import dev.weft.family.network.directory.Tally;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Packet;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.Stepper;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Scalar;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** One run of a kernel on a machine. Every word that a core reads from an array in memory comes in a packet. */
final class Simulation {
    private final Machine machine;
    private final Software software;
    private final Tally tally = new Tally();
    private final PacketTrace trace;
    private final NetworkRun network;
    private final Post post;
    private final Launcher launcher;
    private final Map<Memory, Tensor> contents = new HashMap<>();
    private final List<Core> cores = new ArrayList<>();
    private final List<MemoryController> memories = new ArrayList<>();
    /** By terminal. */
    private final Map<Integer, Consumer<Message>> tiles = new HashMap<>();

    Simulation(
            Task task,
            Machine machine,
            Software software,
            Map<String, Tensor> inputs,
            long seed,
            Cancellation cancellation) {
        this.machine = machine;
        this.software = software;
        Map<Integer, String> names = new HashMap<>();
        Stream.concat(machine.cores().stream(), machine.memories().stream())
                .forEach(seat -> names.put(seat.terminal(), seat.name()));
        trace = new PacketTrace(task.members().settings().get(CoreWords.TRACE_PACKETS), names::get);
        network = new NetworkRun(build(seed), task, cancellation);
        post = new Post(machine, network.interconnect(), software.wordBits(), trace, tally);
        launcher = new Launcher(cores, new Footprints(software.launches(), software.addresses()));
        addCores();
        for (Machine.Seat seat : machine.memories()) {
            MemoryController memory = new MemoryController(seat, post, software.addresses(), contents);
            memories.add(memory);
            tiles.put(seat.terminal(), memory::receive);
        }
        load(inputs);
    }

    private Interconnect build(long seed) {
        Network routers = machine.network();
        Directories.Ends ends = new Directories.Ends(
                machine.cores().stream().mapToInt(Machine.Seat::terminal).toArray(), machine::memoryOf);
        return machine.directory()
                .map(design -> new Directories(routers.graph(), design, ends, tally, trace, seed))
                .map(directories -> routers.buildWith(new DirectoryGate(directories)))
                .orElseGet(() -> routers.routers().build());
    }

    private void addCores() {
        List<Sharing.Shared> shared = software.sharing().scratchpads();
        Map<Memory, IntUnaryOperator> indices = new HashMap<>();
        shared.forEach(each -> each.index().ifPresent(index -> indices.put(each.array(), index.into(each.array()))));
        int timeout = machine.directory().map(DirectoryDesign::timeout).orElse(1);
        for (Machine.Seat seat : machine.cores()) {
            Stepper stepper = new Stepper(software.code());
            Map<Memory, Scratchpad> scratchpads = new LinkedHashMap<>();
            for (Sharing.Shared each : shared) {
                Memory array = each.array();
                scratchpads.put(
                        array, new Scratchpad(each, stepper.contents(array), Optional.ofNullable(indices.get(array))));
            }
            Wrapper wrapper = new Wrapper(seat, post, software.addresses(), scratchpads, timeout);
            Core core = new Core(
                    seat,
                    post,
                    software,
                    launcher,
                    stepper,
                    wrapper,
                    machine.directory().isPresent());
            cores.add(core);
            tiles.put(seat.terminal(), core::receive);
        }
    }

    private void load(Map<String, Tensor> inputs) {
        for (Program.DataParameter parameter : software.program().parameters()) {
            if (parameter.isInput()) {
                Tensor input = inputs.get(parameter.name());
                if (parameter.storage() instanceof Memory array) {
                    contents.put(array, parameter.isOutput() ? input.copy() : input);
                } else {
                    cores.get(0).stepper().set((Scalar) parameter.storage(), input.get(0));
                }
            }
        }
        software.addresses().arrays().forEach(array -> contents.computeIfAbsent(array, any -> new Tensor(any.type())));
    }

    /** Gives the kernel's outputs. */
    Map<String, Tensor> run() {
        Interconnect interconnect = network.interconnect();
        Interconnect.Receiver receiver = this::deliver;
        Agenda agenda = post.agenda();
        cores.get(0).advance();
        while (!launcher.hasEnded() || !interconnect.isIdle()) {
            if (interconnect.isIdle()) {
                if (agenda.isEmpty()) {
                    throw new IllegalStateException("the cores wait, but no packet is under way");
                }
                interconnect.skipTo(agenda.nextCycle());
            }
            agenda.runUntil(interconnect.now());
            network.step(receiver);
        }
        network.audit().or(tally::audit).ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
        return outputs();
    }

    private void deliver(Packet packet) {
        Message message = packet.payload(Message.class);
        // An update has done its work in front of its home, and only has to leave the network.
        if (message.kind() != Message.Kind.UPDATE) {
            trace.received(packet, post.now());
            tiles.get(packet.destination()).accept(message);
        }
    }

    private Map<String, Tensor> outputs() {
        Map<String, Tensor> outputs = new LinkedHashMap<>();
        for (Program.DataParameter parameter : software.program().parameters()) {
            if (parameter.isOutput() && parameter.storage() instanceof Scalar scalar) {
                Tensor single = new Tensor(scalar.type());
                single.set(0, cores.get(0).stepper().get(scalar));
                outputs.put(parameter.name(), single);
            } else if (parameter.isOutput() && parameter.storage() instanceof Memory array) {
                outputs.put(parameter.name(), contents.get(array));
            }
        }
        return outputs;
    }

    NetworkRun network() {
        return network;
    }

    Tally tally() {
        return tally;
    }

    PacketTrace trace() {
        return trace;
    }

    Launcher launcher() {
        return launcher;
    }

    List<Core> cores() {
        return cores;
    }

    List<MemoryController> memories() {
        return memories;
    }
}
