package dev.weft.formats.morpher;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.formats.morpher.PortGraph.Register;
import dev.weft.formats.morpher.PortGraph.Unit;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds a PE of Weft's within the wires around one unit. Weft treats all links alike, and all registers, so an ability
 * counts only if it is there for all of them. The result is never richer than the wires.
 */
final class DatapathMatch {
    private final Instance pe;
    private final Set<String> inputs;
    private final Set<String> outputs;
    private final Unit unit;
    private final Set<String> consumers;
    private final List<Register> spare;
    private final Wires wires;

    /** Where an incoming link and its buffer meet. */
    private final Map<String, String> sharedInputs = new HashMap<>();

    private final Set<List<String>> used = new HashSet<>();
    private final List<String> losses = new ArrayList<>();

    /** The inputs and outputs are those of the PE's ports that have links. */
    DatapathMatch(Instance pe, PortGraph graph, Unit unit, Set<String> inputs, Set<String> outputs) {
        this.pe = pe;
        this.inputs = inputs;
        this.outputs = outputs;
        this.unit = unit;
        this.consumers = union(unit.operands(), outputs);
        this.spare = new ArrayList<>(graph.registers());
        // At the array's edge, a link's register has no link.
        Set<String> fed = graph.wires().downstream(union(union(inputs, unit.results()), ends(spare, Register::output)));
        spare.removeIf(register -> !fed.contains(register.input()));
        this.wires = graph.wires()
                .between(
                        union(union(inputs, unit.results()), ends(spare, Register::output)),
                        union(consumers, ends(spare, Register::input)));
    }

    /** What the match leaves out, each as the end of a sentence. */
    List<String> losses() {
        return losses;
    }

    Datapath find() {
        Set<String> writers = union(inputs, unit.results());
        List<Register> file = registersFor(writers);
        boolean buffered = file.isEmpty() && !inputs.isEmpty();
        if (buffered) {
            inputs.forEach(this::takeBuffer);
            writers = unit.results();
            file = registersFor(writers);
        }
        List<String> arrivals = inputs.stream()
                .map(input -> sharedInputs.getOrDefault(input, input))
                .toList();
        require(arrivals, unit.operands());
        require(unit.results(), outputs);
        Datapath found = new Datapath(
                take(arrivals, outputs),
                take(unit.results(), unit.operands()),
                buffered,
                file,
                takePorts(ends(file, Register::output), consumers),
                takePorts(writers, ends(file, Register::input)));
        noteUnusedWires();
        return found;
    }

    /** The registers that all the writers reach, and that reach all consumers, by ports that they have in common. */
    private List<Register> registersFor(Set<String> writers) {
        List<Register> file = new ArrayList<>();
        for (Register register : spare) {
            file.add(register);
            if (!reaches(writers, ends(file, Register::input)) || !reaches(ends(file, Register::output), consumers)) {
                file.remove(file.size() - 1);
            }
        }
        return file;
    }

    private void takeBuffer(String input) {
        for (Register register : spare) {
            if (!wires.targets(input).contains(register.input())) {
                continue;
            }
            Set<String> both = Set.of(input, register.output());
            Optional<String> shared = ports(both, consumers)
                    .filter(port -> !sharedInputs.containsValue(port))
                    .findFirst();
            if (shared.isPresent()) {
                sharedInputs.put(input, shared.get());
                take(both, Set.of(shared.get()));
                take(Set.of(shared.get()), consumers);
            } else if (take(Set.of(register.output()), consumers)) {
                losses.add("a link and its register share one input of the switch");
            } else {
                continue;
            }
            take(Set.of(input), Set.of(register.input()));
            spare.remove(register);
            return;
        }
        throw refusal("a value from " + Excerpts.quote(input) + " cannot wait in a register that reaches every operand"
                + " and link, and is either that link's own or open to all links and the result");
    }

    private boolean reaches(Set<String> from, Set<String> to) {
        return wires.joinsAll(from, to) || ports(from, to).findAny().isPresent();
    }

    /** The bottlenecks through which any of some ports can reach any of others. */
    private Stream<String> ports(Set<String> from, Set<String> to) {
        return wires.targets(from.iterator().next()).stream()
                .filter(port -> !wires.targets(port).isEmpty()
                        && wires.drivers(port).containsAll(from)
                        && wires.targets(port).containsAll(to));
    }

    private OptionalInt takePorts(Set<String> from, Set<String> to) {
        if (take(from, to)) {
            return OptionalInt.empty();
        }
        // A port that both reads and writes counts only once, for whichever asks first.
        List<String> ports = ports(from, to)
                .filter(port -> wires.targets(port).stream().noneMatch(next -> used.contains(List.of(port, next))))
                .toList();
        if (ports.isEmpty()) {
            throw refusal("its registers are read and written through the same ports");
        }
        take(from, ports);
        take(ports, to);
        return OptionalInt.of(ports.size());
    }

    /** Counts the wires from all of some ports to all of others as used, if none is missing. */
    private boolean take(Collection<String> from, Collection<String> to) {
        boolean joined = wires.joinsAll(from, to);
        if (joined) {
            from.forEach(source -> to.forEach(target -> used.add(List.of(source, target))));
        }
        return joined;
    }

    private void require(Collection<String> from, Collection<String> to) {
        for (String source : from) {
            for (String target : to) {
                if (!take(List.of(source), List.of(target))) {
                    throw refusal(Excerpts.quote(source) + " has no path of its own to " + Excerpts.quote(target));
                }
            }
        }
    }

    private void noteUnusedWires() {
        List<List<String>> unused = wires.ports().stream()
                .flatMap(from -> wires.targets(from).stream().map(to -> List.of(from, to)))
                .filter(wire -> !used.contains(wire))
                .toList();
        if (!unused.isEmpty()) {
            losses.add("there is no path from " + Excerpts.quote(unused.get(0).get(0)) + " to "
                    + Excerpts.quote(unused.get(0).get(1))
                    + (unused.size() > 1 ? ", nor " + (unused.size() - 1) + " others," : "")
                    + " since all links, and all registers, are wired alike");
        }
    }

    private ModelException refusal(String reason) {
        return pe.module().fault("Weft has no PE as limited as " + Excerpts.quote(pe.type()) + ": " + reason);
    }

    private static Set<String> ends(List<Register> registers, Function<Register, String> end) {
        return new LinkedHashSet<>(registers.stream().map(end).toList());
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        Set<String> all = new LinkedHashSet<>(some);
        all.addAll(others);
        return all;
    }
}
