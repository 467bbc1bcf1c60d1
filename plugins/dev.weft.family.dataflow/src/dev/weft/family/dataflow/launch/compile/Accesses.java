package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Memory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes loads and stores. Within a segment, it forwards what is known and finds stores that nothing can see. */
final class Accesses {
    private final Nodes nodes;
    private final Map<Memory, Map<Optional<Node>, Map<Integer, Node>>> known = new HashMap<>();
    private final Map<Memory, Map<Address, Node>> unread = new HashMap<>();

    /** A position in an array, modulo 2^32. */
    record Address(Optional<Node> index, int offset) {
        static final Address FIRST = new Address(Optional.empty(), 0);
    }

    Accesses(Nodes nodes) {
        this.nodes = nodes;
    }

    /** At the start of a segment. */
    void forget() {
        known.clear();
        unread.clear();
    }

    Address address(Memory memory, List<Node> subscripts) {
        Node index = null;
        int offset = 0;
        for (int dimension = 0; dimension < subscripts.size(); dimension++) {
            Address term = split(subscripts.get(dimension));
            int stride = memory.type().stride(dimension);
            offset += term.offset() * stride;
            if (term.index().isPresent()) {
                Node scaled = stride == 1
                        ? term.index().get()
                        : nodes.compute(
                                Opcode.MUL, ScalarType.I32, term.index().get(), nodes.constant(ScalarType.I32, stride));
                index = index == null ? scaled : nodes.compute(Opcode.ADD, ScalarType.I32, index, scaled);
            }
        }
        return new Address(Optional.ofNullable(index), offset);
    }

    private static Address split(Node subscript) {
        if (subscript.isConstant()) {
            return new Address(Optional.empty(), (int) subscript.constant());
        }
        Opcode opcode = Nodes.computationOf(subscript)
                .filter(computation -> Nodes.keeps(computation, Integer.SIZE))
                .map(Computation::opcode)
                .orElse(Opcode.MOV);
        int sides = opcode == Opcode.ADD ? 2 : opcode == Opcode.SUB ? 1 : 0;
        for (int side = 0; side < sides; side++) {
            Node step = subscript.operands.get(1 - side);
            if (step.isConstant()) {
                int offset = (int) step.constant();
                return new Address(Optional.of(subscript.operands.get(side)), opcode == Opcode.ADD ? offset : -offset);
            }
        }
        return new Address(Optional.of(subscript), 0);
    }

    /** It may run on a branch that is not taken, so one that is out of range gives 0. */
    Node load(Memory memory, Address address) {
        ScalarType type = memory.type().element().raw();
        if (address.index().isEmpty() && memory.table().isPresent()) {
            Tensor table = memory.table().get();
            boolean isInside = address.offset() >= 0 && address.offset() < table.size();
            return nodes.constant(type, isInside ? table.get(address.offset()) : 0);
        }
        return knownAt(memory, address).computeIfAbsent(address.offset(), any -> {
            unread.remove(memory);
            return nodes.add(
                    form(memory, false, address), address.index().stream().toList(), null, type);
        });
    }

    void store(Memory memory, Address address, Node value, Node.Guard guard) {
        List<Node> operands =
                Stream.concat(Stream.of(value), address.index().stream()).toList();
        Node store = nodes.add(form(memory, true, address), operands, guard, ScalarType.BOOL);
        Map<Integer, Node> neighbours = knownAt(memory, address);
        known.get(memory).keySet().retainAll(Set.of(address.index()));
        Map<Address, Node> pending = unread.computeIfAbsent(memory, any -> new HashMap<>());
        Node earlier = pending.put(address, store);
        if (guard != null) {
            neighbours.remove(address.offset());
            return;
        }
        neighbours.put(address.offset(), value);
        if (earlier != null) {
            earlier.isOverwritten = true;
        }
    }

    private Map<Integer, Node> knownAt(Memory memory, Address address) {
        return known.computeIfAbsent(memory, any -> new HashMap<>())
                .computeIfAbsent(address.index(), any -> new HashMap<>());
    }

    private static Node.Form form(Memory memory, boolean stores, Address address) {
        return new Node.Plain(new Action.Access(memory, stores, address.index().isPresent(), address.offset()));
    }
}
