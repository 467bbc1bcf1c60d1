package dev.weft.interconnect.forward;

import dev.weft.interconnect.RouterGraph;
import java.util.List;

/** A port of a node. Its ordinal numbers both the input FIFO and the direction in the send list. */
public enum Side {
    CHAIN(0, 0),
    LEFT(0, -1),
    RIGHT(0, 1),
    UP(-1, 0),
    DOWN(1, 0);

    public static final List<Side> ALL = List.of(values());

    private final int down;
    private final int right;

    Side(int down, int right) {
        this.down = down;
        this.right = right;
    }

    /** The router on this side of another, or {@link RouterGraph#NONE} beyond an edge that does not wrap. */
    int neighbour(RouterGraph graph, int router, boolean wraps) {
        int row = graph.row(router) + down;
        int col = graph.col(router) + right;
        if (!wraps && (row < 0 || row == graph.rows() || col < 0 || col == graph.cols())) {
            return RouterGraph.NONE;
        }
        return graph.routerAt(Math.floorMod(row, graph.rows()), Math.floorMod(col, graph.cols()));
    }

    Side opposite() {
        return switch (this) {
            case CHAIN -> CHAIN;
            case LEFT -> RIGHT;
            case RIGHT -> LEFT;
            case UP -> DOWN;
            case DOWN -> UP;
        };
    }
}
