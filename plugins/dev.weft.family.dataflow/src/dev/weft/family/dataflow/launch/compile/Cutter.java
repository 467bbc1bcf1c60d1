package dev.weft.family.dataflow.launch.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Cuts segments into pieces in the order of the source, by an estimate of the instructions that each will need. */
final class Cutter {
    private final CompileOptions options;
    private final int[] uses;
    /** The id of the last node that needs each. */
    private final int[] lastUser;

    Cutter(List<Segment> segments, int nodeCount, CompileOptions options) {
        this.options = options;
        uses = new int[nodeCount];
        lastUser = new int[nodeCount];
        for (Segment segment : segments) {
            for (Node node : whole(segment).nodes()) {
                for (Node needed : node.needs()) {
                    uses[needed.id]++;
                    lastUser[needed.id] = Math.max(lastUser[needed.id], node.id);
                }
            }
        }
    }

    private static Piece whole(Segment segment) {
        return new Piece(segment, 0, segment.nodes.size(), true, true);
    }

    List<Piece> cut(Segment segment) {
        if (!options.splits() || segment.nodes.isEmpty()) {
            return List.of(whole(segment));
        }
        List<Piece> pieces = new ArrayList<>();
        for (int from = 0; from < segment.nodes.size(); ) {
            int to = endOfPiece(segment, from);
            pieces.add(new Piece(segment, from, to, from == 0, to == segment.nodes.size()));
            from = to;
        }
        return pieces;
    }

    private int endOfPiece(Segment segment, int from) {
        Set<Node> own = new HashSet<>(from == 0 ? segment.inputs : List.of());
        Set<Node> leaving = new HashSet<>(own);
        Set<Node> entering = new HashSet<>();
        int room = options.inputs() - own.size();
        double instructions = segment.exits.size();
        for (int position = from; position < segment.nodes.size(); position++) {
            Node node = segment.nodes.get(position);
            own.add(node);
            if (uses[node.id] > 0) {
                leaving.add(node);
            }
            for (Node needed : node.needs()) {
                if (!own.contains(needed)) {
                    entering.add(needed);
                } else if (lastUser[needed.id] == node.id) {
                    leaving.remove(needed);
                }
            }
            // Each move adds two destinations, and each join takes in two more sequencing edges.
            instructions += 1 + Math.max(0, uses[node.id] / 2 - 1) + (uses[node.id] == 0 ? 0.5 : 0);
            if (instructions + leaving.size() + Math.max(0, entering.size() - room) > options.nodes()) {
                return Math.max(position, from + 1);
            }
        }
        return segment.nodes.size();
    }
}
