package dev.weft.family.network.traffic;

import dev.weft.interconnect.RouterGraph;
import java.util.Optional;

/** Who sends to whom. Those that speak of rows and columns keep a terminal's place among those of its router. */
enum Pattern {
    /** To any terminal, the sender included. */
    UNIFORM,
    /** As uniform, but some terminals are chosen more often. */
    HOTSPOT,
    /** Each to one other, drawn once. */
    PERMUTATION,
    TRANSPOSE,
    /** To the opposite site. */
    BIT_COMPLEMENT,
    /** Just under half way round, in both dimensions. */
    TORNADO,
    /** One site on, in both dimensions. */
    NEIGHBOUR,
    BIT_REVERSE,
    /** The bits of the terminal's number rotate left. */
    SHUFFLE;

    boolean isRandom() {
        return compareTo(TRANSPOSE) < 0;
    }

    /** What it needs that a graph does not have. */
    Optional<String> need(RouterGraph graph) {
        if (this == BIT_REVERSE || this == SHUFFLE) {
            return Optional.of("a power of two of terminals, but there are " + graph.terminals())
                    .filter(any -> Integer.bitCount(graph.terminals()) != 1);
        }
        if (this == TRANSPOSE && graph.rows() != graph.cols()) {
            return Optional.of("a square grid, but this is " + graph.rows() + "x" + graph.cols());
        }
        for (int router = 0; router < graph.routers() && !isRandom(); router++) {
            int target = target(graph, router);
            if (graph.terminalsAt(router) > 0 && graph.terminalsAt(target) == 0) {
                return Optional.of("a terminal at " + graph.describe(target));
            }
        }
        return Optional.empty();
    }

    /** For a pattern that is not random. */
    int destination(RouterGraph graph, int source) {
        int bits = Integer.numberOfTrailingZeros(graph.terminals());
        if (this == BIT_REVERSE) {
            return Integer.reverse(source) >>> Integer.SIZE - bits;
        }
        if (this == SHUFFLE) {
            return (source << 1 | source >> bits - 1) & graph.terminals() - 1;
        }
        int router = graph.routerOf(source);
        int target = target(graph, router);
        return graph.firstTerminal(target) + (source - graph.firstTerminal(router)) % graph.terminalsAt(target);
    }

    private int target(RouterGraph graph, int router) {
        int row = graph.row(router);
        int col = graph.col(router);
        return this == TRANSPOSE
                ? graph.routerAt(col, row)
                : graph.routerAt(moved(row, graph.rows()), moved(col, graph.cols()));
    }

    private int moved(int place, int extent) {
        return this == BIT_COMPLEMENT
                ? extent - 1 - place
                : (place + (this == TORNADO ? (extent - 1) / 2 : 1)) % extent;
    }
}
