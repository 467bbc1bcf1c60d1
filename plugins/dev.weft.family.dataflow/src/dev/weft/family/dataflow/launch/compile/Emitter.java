package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Writes the instructions of one piece, with its sends, and with the sequencing edges that keep memory in order. */
final class Emitter {
    private static final Instruction.Source TRUE = new Instruction.Constant(1);

    private final int id;
    private final Piece piece;
    private final Crossings crossings;
    private final Set<Memory> written;
    private final List<Instruction> instructions = new ArrayList<>();
    /** By instruction: all that are done before it starts. */
    private final List<BitSet> ancestors = new ArrayList<>();

    private final Map<Node, Instruction.Source> sources = new HashMap<>();
    private final List<Ordered> ordered = new ArrayList<>();

    /** An access to an array that changes. Its index is null if it has none. */
    private record Ordered(int instruction, Action.Access access, Instruction.Source index) {
        boolean conflictsWith(Ordered other) {
            return access.memory() == other.access.memory()
                    && (access.stores() || other.access.stores())
                    && (!Objects.equals(index, other.index) || access.offset() == other.access.offset());
        }
    }

    Emitter(int id, Piece piece, Crossings crossings, Set<Memory> written) {
        this.id = id;
        this.piece = piece;
        this.crossings = crossings;
        this.written = written;
    }

    HyperOp emit() {
        piece.inputs().forEach(this::handOn);
        piece.nodes().forEach(this::emit);
        Segment segment = piece.segment();
        Location location = piece.isFirst() || piece.nodes().isEmpty()
                ? segment.location
                : piece.nodes().get(0).name.location();
        if (!piece.isLast()) {
            add("H" + id + ".next", new Action.Send(id + 1, Action.Send.PREDICATE, Hint.SAME), List.of(TRUE), location);
        }
        return new HyperOp(
                id,
                piece.isFirst() ? segment.role : "continued",
                crossings.portsOf(id),
                FanOut.limited(instructions),
                !piece.isFirst() || segment.runsWhen,
                piece.isFirst() && segment.isFunction,
                location);
    }

    private void emit(Node node) {
        List<Instruction.Source> operands = new ArrayList<>();
        node.operands.forEach(operand -> operands.add(sourceOf(operand)));
        Optional<Boolean> runsWhen = Optional.ofNullable(node.guard).map(Node.Guard::when);
        runsWhen.ifPresent(any -> operands.add(sourceOf(node.guard.condition())));
        sources.put(
                node, add(new Instruction(node.name.text(), actionOf(node), operands, runsWhen, node.name.location())));
        handOn(node);
    }

    private Action actionOf(Node node) {
        if (node.form instanceof Node.Get get) {
            return onCell(get.merge().cell, false);
        } else if (node.form instanceof Node.Put put) {
            Node.Merge merge = put.merge();
            return merge.cell != null
                    ? onCell(merge.cell, true)
                    : new Action.Send(crossings.entryOf(merge.segment), merge.slot, put.hint());
        } else if (node.form instanceof Node.Signal signal) {
            int target = signal.target() == null ? Action.Send.HOST : crossings.entryOf(signal.target());
            return new Action.Send(target, Action.Send.PREDICATE, signal.hint());
        }
        return ((Node.Plain) node.form).action();
    }

    private static Action onCell(Memory cell, boolean stores) {
        return new Action.Access(cell, stores, false, 0);
    }

    private void handOn(Node node) {
        String name = node.name.text();
        Location location = node.name.location();
        for (Action.Send send : crossings.sendsOf(node)) {
            add(name + ".to_H" + send.target(), send, List.of(sourceOf(node)), location);
        }
        crossings
                .cellOf(node)
                .ifPresent(cell -> add(name + ".spill", onCell(cell, true), List.of(sourceOf(node)), location));
    }

    private Instruction.Source sourceOf(Node node) {
        if (node.isConstant()) {
            return new Instruction.Constant(node.constant());
        }
        return sources.computeIfAbsent(node, any -> crossings
                .slotOf(node, id)
                .<Instruction.Source>map(Instruction.Input::new)
                .orElseGet(() -> add(
                        node.name.text() + ".in_H" + id,
                        onCell(crossings.cellOf(node).orElseThrow(), false),
                        List.of(),
                        node.name.location())));
    }

    private Instruction.Source add(String name, Action action, List<Instruction.Source> operands, Location location) {
        return add(new Instruction(name, action, operands, Optional.empty(), location));
    }

    private Instruction.Source add(Instruction plain) {
        if (plain.action() instanceof Action.Send send && send.slot() == Action.Send.PREDICATE) {
            return append(after(ordered, plain));
        }
        if (!(plain.action() instanceof Action.Access access
                && (written.contains(access.memory()) || access.memory().type().isScalar()))) {
            return append(plain);
        }
        Instruction.Source index = access.isIndexed() ? plain.operands().get(access.stores() ? 1 : 0) : null;
        Ordered own = new Ordered(-1, access, index);
        Instruction.Result result =
                append(after(ordered.stream().filter(own::conflictsWith).toList(), plain));
        ordered.add(new Ordered(result.instruction(), access, index));
        return result;
    }

    /** Adds the sequencing edges that no other edges imply, through joins if the operands are too few. */
    private Instruction after(List<Ordered> earlier, Instruction plain) {
        BitSet implied = ancestorsOf(plain.operands());
        earlier.forEach(access -> implied.or(ancestors.get(access.instruction())));
        List<Instruction.Source> awaited = earlier.stream()
                .filter(access -> !implied.get(access.instruction()))
                .<Instruction.Source>map(access -> new Instruction.Result(access.instruction()))
                .collect(Collectors.toCollection(ArrayList::new));
        int taken = plain.operands().size() - (plain.runsWhen().isPresent() ? 1 : 0);
        for (int join = 1; awaited.size() > Instruction.MOST_OPERANDS - taken; join++) {
            List<Instruction.Source> first = awaited.subList(0, Math.min(awaited.size(), Instruction.MOST_OPERANDS));
            List<Instruction.Source> joined = List.copyOf(first);
            first.clear();
            awaited.add(add(plain.name() + ".join" + join, new Action.Move(), joined, plain.location()));
        }
        List<Instruction.Source> operands = new ArrayList<>(plain.operands());
        operands.addAll(taken, awaited);
        return new Instruction(plain.name(), plain.action(), operands, plain.runsWhen(), plain.location());
    }

    private Instruction.Result append(Instruction instruction) {
        ancestors.add(ancestorsOf(instruction.operands()));
        instructions.add(instruction);
        return new Instruction.Result(instructions.size() - 1);
    }

    private BitSet ancestorsOf(List<Instruction.Source> operands) {
        BitSet all = new BitSet();
        for (Instruction.Source operand : operands) {
            if (operand instanceof Instruction.Result result) {
                all.set(result.instruction());
                all.or(ancestors.get(result.instruction()));
            }
        }
        return all;
    }
}
