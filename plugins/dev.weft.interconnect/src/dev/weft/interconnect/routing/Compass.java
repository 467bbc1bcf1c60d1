package dev.weft.interconnect.routing;

import dev.weft.interconnect.RouterGraph;
import java.util.stream.IntStream;

/** The ports of each router by direction. Rows count southwards, and columns eastwards. */
final class Compass {
    static final int WEST = 0;
    static final int EAST = 1;
    static final int NORTH = 2;
    static final int SOUTH = 3;

    private static final int DIRECTIONS = 4;

    private final RouterGraph graph;
    private final int[] ports;
    private final int[] rowOf;
    private final int[] colOf;
    private final boolean[] isLevel;

    Compass(RouterGraph graph) {
        this.graph = graph;
        ports = new int[DIRECTIONS * graph.routers()];
        rowOf = IntStream.range(0, graph.routers()).map(graph::row).toArray();
        colOf = IntStream.range(0, graph.routers()).map(graph::col).toArray();
        for (int router = 0; router < graph.routers(); router++) {
            ports[DIRECTIONS * router + WEST] = portBy(router, 0, -1);
            ports[DIRECTIONS * router + EAST] = portBy(router, 0, 1);
            ports[DIRECTIONS * router + NORTH] = portBy(router, -1, 0);
            ports[DIRECTIONS * router + SOUTH] = portBy(router, 1, 0);
        }
        isLevel = new boolean[graph.links().size()];
        for (int link = 0; link < isLevel.length; link++) {
            isLevel[link] = rowOf[graph.links().get(link).from()]
                    == rowOf[graph.links().get(link).to()];
        }
    }

    private int portBy(int router, int down, int right) {
        int row = Math.floorMod(rowOf[router] + down, graph.rows());
        int col = Math.floorMod(colOf[router] + right, graph.cols());
        return graph.portTowards(router, graph.routerAt(row, col));
    }

    int row(int router) {
        return rowOf[router];
    }

    int col(int router) {
        return colOf[router];
    }

    /** Whether a link runs along a row. */
    boolean isLevel(int link) {
        return isLevel[link];
    }

    long option(int router, int direction, int lane) {
        return Routing.option(ports[DIRECTIONS * router + direction], lane);
    }

    /** The length of the rings that all rows, or all columns, form; 0 if they do not. */
    int ring(boolean alongRows) {
        int length = alongRows ? graph.cols() : graph.rows();
        int back = alongRows ? WEST : NORTH;
        boolean closed = IntStream.range(0, graph.routers())
                .allMatch(router -> ports[DIRECTIONS * router + back] != RouterGraph.NONE
                        && ports[DIRECTIONS * router + back + 1] != RouterGraph.NONE);
        return closed && length > 2 ? length : 0;
    }
}
