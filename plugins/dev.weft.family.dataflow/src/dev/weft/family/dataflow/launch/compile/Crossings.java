package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.tree.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Chooses how each value gets from its piece to the others that need it: as an operand, as an invariant where the
 * consumer lies in a loop, branch or call inside the producer's scope, or else through a cell in global memory.
 */
final class Crossings {
    /** One store serves any number of further consumers. */
    private static final int MOST_SENDS = 3;

    private final Map<Segment, Integer> entries = new HashMap<>();
    private final List<List<HyperOp.Port>> ports = new ArrayList<>();
    private final List<Map<Node, Integer>> slots = new ArrayList<>();
    private final Map<Node, List<Action.Send>> sends = new HashMap<>();
    private final Map<Node, Memory> cells = new HashMap<>();

    /** Where a piece stands, and where among those of its scope. */
    private record Home(int piece, int rank) {}

    Crossings(List<Piece> pieces, CompileOptions options) {
        Map<Node, Home> homes = new HashMap<>();
        Map<Object, Integer> ranks = new HashMap<>();
        for (int id = 0; id < pieces.size(); id++) {
            Piece piece = pieces.get(id);
            Home home = new Home(id, ranks.merge(piece.segment().scope, 1, Integer::sum));
            entries.putIfAbsent(piece.segment(), id);
            ports.add(new ArrayList<>());
            slots.add(new HashMap<>());
            for (Node input : piece.inputs()) {
                homes.put(input, home);
                addPort(id, input, false);
            }
            piece.nodes().forEach(node -> homes.put(node, home));
            List<Node> foreign = piece.nodes().stream()
                    .flatMap(node -> node.needs().stream())
                    .filter(needed -> homes.get(needed) != home)
                    .distinct()
                    .toList();
            for (Node value : foreign) {
                boolean isInvariant = value.segment.scope != piece.segment().scope;
                boolean isNear = isInvariant || home.rank() - homes.get(value).rank() <= options.reach();
                boolean hasRoom = ports.get(id).size() < options.inputs() || !options.splits();
                if (isNear && hasRoom && sendsOf(value).size() < MOST_SENDS) {
                    Hint hint = isInvariant ? Hint.INVARIANT : Hint.SAME;
                    Action.Send send = new Action.Send(id, addPort(id, value, isInvariant), hint);
                    sends.computeIfAbsent(value, any -> new ArrayList<>()).add(send);
                } else {
                    cells.computeIfAbsent(value, Crossings::cellFor);
                }
            }
        }
    }

    static Memory cellFor(Node value) {
        return new Memory(value.name.text(), DataType.scalar(value.type));
    }

    private int addPort(int piece, Node value, boolean isInvariant) {
        int slot = ports.get(piece).size();
        ports.get(piece).add(new HyperOp.Port(value.name.text(), isInvariant));
        slots.get(piece).put(value, slot);
        return slot;
    }

    /** The first HyperOp of a segment. */
    int entryOf(Segment segment) {
        return entries.get(segment);
    }

    List<HyperOp.Port> portsOf(int piece) {
        return List.copyOf(ports.get(piece));
    }

    Optional<Integer> slotOf(Node value, int piece) {
        return Optional.ofNullable(slots.get(piece).get(value));
    }

    List<Action.Send> sendsOf(Node value) {
        return sends.getOrDefault(value, List.of());
    }

    Optional<Memory> cellOf(Node value) {
        return Optional.ofNullable(cells.get(value));
    }
}
