package dev.weft.interconnect.routing;

import dev.weft.interconnect.RouterGraph;

/**
 * Offers the shortest ways over a mesh that avoid some turns. West-first has no turn to the west (Glass and Ni, "The
 * turn model for adaptive routing", 1992). Odd-even has none from the east in even columns, and none to the west in
 * odd ones (Chiu, "The odd-even turn model for adaptive routing", 2000).
 */
final class TurnModel implements Routing {
    private final Compass compass;
    private final boolean oddEven;

    TurnModel(RouterGraph graph, boolean oddEven) {
        compass = new Compass(graph);
        this.oddEven = oddEven;
    }

    @Override
    public long options(int router, int link, int lane, int target) {
        int right = compass.col(target) - compass.col(router);
        int down = compass.row(target) - compass.row(router);
        long along = right == 0 ? 0 : compass.option(router, right > 0 ? Compass.EAST : Compass.WEST, 0);
        long across = down == 0 ? 0 : compass.option(router, down > 0 ? Compass.SOUTH : Compass.NORTH, 0);
        if (right == 0 || down == 0) {
            return along | across;
        }
        boolean isEven = (compass.col(router) & 1) == 0;
        if (right < 0) {
            return oddEven && isEven ? along | across : along;
        }
        if (!oddEven) {
            return along | across;
        }
        boolean mayTurnHere = !isEven || link == START || !compass.isLevel(link);
        boolean mayTurnLater = isEven || right > 1;
        return (mayTurnHere ? across : 0) | (mayTurnLater ? along : 0);
    }
}
