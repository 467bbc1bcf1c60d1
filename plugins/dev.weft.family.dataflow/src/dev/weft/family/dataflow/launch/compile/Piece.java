package dev.weft.family.dataflow.launch.compile;

import java.util.ArrayList;
import java.util.List;

/** The nodes of a segment from one position up to another, which become one HyperOp. */
record Piece(Segment segment, int from, int to, boolean isFirst, boolean isLast) {
    List<Node> inputs() {
        return isFirst ? segment.inputs : List.of();
    }

    /** Without its inputs. */
    List<Node> nodes() {
        List<Node> nodes = new ArrayList<>(segment.nodes.subList(from, to));
        nodes.addAll(isLast ? segment.exits : List.of());
        return nodes;
    }

    /** Two smaller ones, or none if there are none. */
    List<Piece> halves() {
        if (to - from < (isLast ? 1 : 2)) {
            return List.of();
        }
        int middle = (from + to + 1) / 2;
        return List.of(new Piece(segment, from, middle, isFirst, false), new Piece(segment, middle, to, false, isLast));
    }
}
