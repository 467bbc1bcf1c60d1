package dev.weft.family.dataflow.offload.graph;

import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Instruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a body into a graph in one pass, by replacing each register with the last instruction that wrote it. */
public final class Renamer {
    private final Loop loop;
    private final Options options;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Integer, Integer> writers = new HashMap<>();

    /** @param vectorBytes the widest access into which loads merge; 0 if they do not */
    public record Options(boolean forwardsStores, int vectorBytes) {
        public static final Options PLAIN = new Options(false, 0);
    }

    private Renamer(Loop loop, Options options) {
        this.loop = loop;
        this.options = options;
    }

    public static LoopGraph rename(Loop loop, List<Instruction> body, Options options) {
        Renamer renamer = new Renamer(loop, options);
        body.forEach(renamer::add);
        return new LoopGraph(loop, List.copyOf(renamer.nodes), Map.copyOf(renamer.writers), renamer.vectors());
    }

    private void add(Instruction instruction) {
        int address = loop.addressOf(nodes.size());
        List<Node> guards = nodes.stream().filter(node -> skips(node, address)).toList();
        List<Input> enables = guards.stream()
                .map(guard -> new Input(Input.Role.ENABLE, guard.index(), 0))
                .toList();
        Optional<Node> store = options.forwardsStores() && instruction.category() == Category.LOAD
                ? storeBefore(instruction, enables)
                : Optional.empty();
        List<Input> inputs = new ArrayList<>();
        if (store.isPresent()) {
            store.get().input(Input.Role.SECOND).ifPresent(inputs::add);
        } else {
            read(Input.Role.FIRST, instruction.rs1()).ifPresent(inputs::add);
            read(Input.Role.SECOND, instruction.rs2()).ifPresent(inputs::add);
            read(Input.Role.THIRD, instruction.rs3()).ifPresent(inputs::add);
        }
        if (!guards.isEmpty()) {
            read(Input.Role.HIDDEN, instruction.rd()).ifPresent(inputs::add);
        }
        inputs.addAll(enables);
        if (instruction.writes()) {
            writers.put(instruction.rd(), nodes.size());
        }
        boolean isSkippable = guards.stream().anyMatch(guard -> loop.holds(guard.target()));
        nodes.add(new Node(nodes.size(), address, instruction, List.copyOf(inputs), isSkippable, store.isPresent()));
    }

    /** A branch that leaves the loop, or goes back to its head, skips all that follows it. */
    private boolean skips(Node branch, int address) {
        return branch.category().isControl()
                && (branch.instruction().isBackward() || !loop.holds(branch.target()) || branch.target() - address > 0);
    }

    private Optional<Input> read(Input.Role role, int register) {
        return register == 0
                ? Optional.empty()
                : Optional.of(new Input(role, writers.getOrDefault(register, Input.LIVE_IN), register));
    }

    /** The store whose data a load is sure to get: it runs whenever the load does, and none between may alias. */
    private Optional<Node> storeBefore(Instruction load, List<Input> enables) {
        Optional<Input> base = read(Input.Role.FIRST, load.rs1());
        for (int index = nodes.size() - 1; index >= 0; index--) {
            Node node = nodes.get(index);
            if (node.category() != Category.STORE) {
                continue;
            }
            if (!node.input(Input.Role.FIRST).equals(base)) {
                return Optional.empty();
            }
            int distance = load.immediate() - node.instruction().immediate();
            int stored = node.instruction().operation().bytes();
            if (distance < stored && -distance < load.operation().bytes()) {
                boolean alwaysRuns = node.inputs().stream()
                        .allMatch(input -> input.role() != Input.Role.ENABLE || enables.contains(input));
                return distance == 0 && load.operation().bytes() <= stored && alwaysRuns
                        ? Optional.of(node)
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private List<Integer> vectors() {
        List<List<Node>> groups = new ArrayList<>();
        List<Integer> firsts = new ArrayList<>();
        for (Node node : nodes) {
            List<Node> group = new ArrayList<>();
            if (node.category() == Category.LOAD) {
                group = groups.stream()
                        .filter(loads -> fits(node, loads))
                        .findFirst()
                        .orElse(group);
                if (group.isEmpty()) {
                    groups.add(group);
                }
            }
            group.add(node);
            firsts.add(group.get(0).index());
        }
        return List.copyOf(firsts);
    }

    private boolean fits(Node load, List<Node> group) {
        return load.input(Input.Role.FIRST).equals(group.get(0).input(Input.Role.FIRST))
                && group.stream()
                        .allMatch(other -> span(load.instruction(), other.instruction()) <= options.vectorBytes());
    }

    private static int span(Instruction one, Instruction other) {
        return Math.max(
                        one.immediate() + one.operation().bytes(),
                        other.immediate() + other.operation().bytes())
                - Math.min(one.immediate(), other.immediate());
    }
}
