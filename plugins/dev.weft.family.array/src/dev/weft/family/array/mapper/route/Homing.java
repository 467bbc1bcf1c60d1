package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Takes back what a repair changed needlessly. Each operation that left its place, and then each value that left its
 * routes, returns if it can do so while all else stays.
 *
 * <p>Before and after: the layout is legal.
 */
final class Homing {
    /** Above the cost of any way that is worth taking, and so a bound that keeps the router to free resources. */
    private static final int PROHIBITIVE = 1 << 13;

    private static final int MOST_PASSES = 4;

    /** The times that are tried on an operation's old PE, from its old time outwards. */
    private static final int[] OFFSETS = {0, 1, -1, 2, -2, 3, -3};

    private final Layout layout;
    private final Loop loop;
    private final Resources resources;
    private final RouteForest forest;
    private final Replacer replacer;
    private final Precedent precedent;
    private final Effort effort;

    Homing(
            Layout layout,
            Resources resources,
            RouteForest forest,
            Replacer replacer,
            Precedent precedent,
            Effort effort) {
        this.layout = layout;
        this.resources = resources;
        this.forest = forest;
        this.replacer = replacer;
        this.precedent = precedent;
        this.effort = effort;
        loop = layout.loop();
    }

    void run(Layout home) {
        resources.fixPrices(PROHIBITIVE);
        boolean changed = true;
        for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
            changed = false;
            for (int operation = 0; operation < loop.size(); operation++) {
                changed |= restoreRoutes(operation);
            }
            for (int operation = 0; operation < loop.size(); operation++) {
                changed |= bringBack(operation, home.pe(operation), home.time(operation));
            }
            effort.spend(loop.size() + loop.edgeCount());
        }
    }

    private boolean bringBack(int operation, int pe, int time) {
        if (layout.pe(operation) == pe) {
            return layout.time(operation) != time && move(operation, pe, time);
        }
        return Arrays.stream(OFFSETS).anyMatch(offset -> move(operation, pe, time + offset));
    }

    private boolean move(int operation, int pe, int time) {
        int oldPe = layout.pe(operation);
        int oldTime = layout.time(operation);
        int[] edges = loop.incident(operation);
        effort.spend(edges.length);
        layout.put(operation, pe, time);
        boolean onTime = layout.allowedTime(operation, time) == time
                && Arrays.stream(edges)
                        .allMatch(edge -> loop.carriesValue(edge) ? layout.slack(edge) >= 0 : layout.obeys(edge));
        layout.put(operation, oldPe, oldTime);
        if (!onTime) {
            return false;
        }
        Way[] present = ways(edges);
        put(operation, pe, time);
        if (routeFreely(edges)) {
            return true;
        }
        put(operation, oldPe, oldTime);
        lay(edges, present);
        return false;
    }

    private void put(int operation, int pe, int time) {
        replacer.lift(operation);
        layout.put(operation, pe, time);
        resources.bookOperation(operation, 1);
    }

    private boolean restoreRoutes(int producer) {
        int[] uses = loop.uses(producer);
        Way[] present = ways(uses);
        Way[] old = Arrays.stream(uses)
                .mapToObj(edge -> precedent.way(layout, edge))
                .toArray(Way[]::new);
        if (IntStream.range(0, uses.length).allMatch(use -> old[use] == null || old[use].sameAs(present[use]))) {
            return false;
        }
        lay(uses, old);
        if (routeFreely(uses)) {
            return true;
        }
        lay(uses, present);
        return false;
    }

    /** Routes those of the edges that have no route. Returns whether the layout is then legal. */
    private boolean routeFreely(int[] edges) {
        for (int edge : edges) {
            if (resources.overuse() == 0 && replacer.broken(edge)) {
                replacer.connect(edge, PROHIBITIVE);
            }
            if (resources.overuse() > 0 || replacer.broken(edge)) {
                return false;
            }
        }
        return resources.overuse() == 0;
    }

    private Way[] ways(int[] edges) {
        return Arrays.stream(edges)
                .mapToObj(edge -> loop.carriesValue(edge) ? forest.way(edge) : null)
                .toArray(Way[]::new);
    }

    /** Replaces the edges' routes; null stands for none. */
    private void lay(int[] edges, Way[] ways) {
        Arrays.stream(edges).forEach(forest::ripUp);
        for (int index = 0; index < edges.length; index++) {
            if (ways[index] != null) {
                forest.lay(edges[index], ways[index]);
            }
        }
    }
}
