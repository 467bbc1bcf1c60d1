package dev.weft.family.pipeline;

import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.family.pipeline.code.Phase;
import dev.weft.family.pipeline.code.Slot;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import dev.weft.kernel.data.DataType;
import dev.weft.kernel.tree.Program;
import dev.weft.kernel.tree.Storage;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Direction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Requires that the ports of an architecture are the data of the design's kernel. */
final class DataPorts {
    private DataPorts() {}

    static void check(Task task, Netlist netlist) {
        List<Slot> ports = netlist.host().slots().stream().filter(Slot::isPort).toList();
        String architecture = Wording.quote(task.architecture().name());
        if (!(task.workload() instanceof Workload.Source source)) {
            if (!(task.workload() instanceof Workload.None) || !ports.isEmpty()) {
                throw new ModelException(
                        task.location(),
                        architecture + " needs a kernel with source code, to say what it must compute: `run KERNEL on "
                                + task.architecture().name() + ";`");
            }
            return;
        }
        List<Program.DataParameter> data = source.program().parameters();
        Diagnostics errors = new Diagnostics();
        ports.forEach(port -> errors.attempt(() -> requireData(port, data, source.name())));
        for (Program.DataParameter output : data) {
            if (output.isOutput() && Slot.named(ports, output.name()).isEmpty()) {
                errors.error(
                        task.location(),
                        architecture + " has no port for the kernel's "
                                + written(output.direction(), output.name(), output.type()));
            }
        }
        errors.throwIfErrors();
    }

    private static void requireData(Slot port, List<Program.DataParameter> data, String kernel) {
        List<String> names = data.stream().map(Program.DataParameter::name).toList();
        if (!names.contains(port.name())) {
            throw new ModelException(
                    port.location(),
                    Wording.quote(kernel) + " has no data " + Wording.quote(port.name())
                            + Wording.hint(port.name(), names));
        }
        Program.DataParameter own = data.get(names.indexOf(port.name()));
        if (own.direction() != port.direction() || !own.type().equals(port.type())) {
            throw new ModelException(
                    port.location(),
                    "this is " + written(port.direction(), port.name(), port.type()) + ", but " + Wording.quote(kernel)
                            + " has " + written(own.direction(), own.name(), own.type()));
        }
    }

    private static String written(Direction direction, String name, DataType type) {
        return Wording.quote(direction + " " + name + ": " + type);
    }

    /** Only a warning, since zeros may be what the kernel gives for these parameters. */
    static void warnOfUnfilled(Netlist netlist, Diagnostics warnings) {
        Set<Storage> used = new HashSet<>();
        for (Node node : netlist.nodes()) {
            if (node.role() instanceof Role.Sink sink) {
                used.add(sink.extent().data().storage());
            }
        }
        Stream.concat(Stream.of(netlist.host()), netlist.nodes().stream().flatMap(node -> node.code().stream()))
                .flatMap(code -> Arrays.stream(Phase.values()).map(code::uses))
                .forEach(uses -> used.addAll(uses.named().keySet()));
        for (Slot port : netlist.host().slots()) {
            if (port.direction() == Direction.OUT && port.type().size() > 0 && !used.contains(port.storage())) {
                warnings.warning(
                        port.location(),
                        "nothing fills " + Wording.quote(port.name()) + "; `connect` a stream to it, or assign it");
            }
        }
    }
}
