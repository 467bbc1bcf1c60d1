package dev.weft.interconnect.routing;

import dev.weft.interconnect.RouterGraph;

/**
 * Finishes one dimension before the other, the shorter way round where that is a ring. A packet whose way crosses the
 * wrap-around link takes the second lane for the whole dimension, so neither lane closes the ring (Dally and Seitz,
 * "Deadlock-free message routing in multiprocessor interconnection networks", 1987).
 */
final class DimensionOrder implements Routing {
    private final Compass compass;
    private final boolean rowsFirst;
    private final int rowRing;
    private final int colRing;
    private final int lanes;

    DimensionOrder(RouterGraph graph, boolean rowsFirst, int mostLanes) {
        compass = new Compass(graph);
        this.rowsFirst = rowsFirst;
        rowRing = compass.ring(true);
        colRing = compass.ring(false);
        lanes = rowRing + colRing > 0 ? Math.min(2, mostLanes) : 1;
    }

    @Override
    public int lanes() {
        return lanes;
    }

    @Override
    public long options(int router, int link, int lane, int target) {
        int right = compass.col(target) - compass.col(router);
        int down = compass.row(target) - compass.row(router);
        boolean level = rowsFirst ? right != 0 : down == 0;
        int ahead = level ? right : down;
        int ring = level ? rowRing : colRing;
        int excess = 2 * Math.abs(ahead) - ring;
        // Half of the packets that go half way round take each side.
        boolean wraps = ring > 0 && (excess > 0 || excess == 0 && (compass.row(router) + compass.col(router) & 1) == 1);
        int direction = (level ? Compass.WEST : Compass.NORTH) + (ahead > 0 != wraps ? 1 : 0);
        boolean goesOn = link != START && compass.isLevel(link) == level;
        return compass.option(router, direction, goesOn ? lane : wraps ? lanes - 1 : 0);
    }
}
