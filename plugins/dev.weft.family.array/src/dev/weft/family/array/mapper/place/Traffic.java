package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.Arrays;

/**
 * A forecast of congestion that ignores in which cycles things happen. Each edge takes a greedy shortest path, and each
 * PE and link costs more the nearer its load comes to the II. Without it, annealing packs operations so tightly that no
 * slot is left for passing values on.
 *
 * <p>A <em>carrier</em> is a PE, by its number, or under crossbar also a link, numbered after the PEs.
 */
final class Traffic {
    private static final int FULL = 100;
    private static final int POWER = 2;
    private static final int MOST_COUNTERS = 1 << 22;

    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final int[] load;
    private final int[] price;

    /** How many edges of a value use a carrier. Values share counters only in huge problems, where a blur is no harm. */
    private final int[] sharers;

    private final int valueMask;
    private final int[][] paths;
    private final int[][] formerPaths;

    Traffic(Layout layout) {
        this.layout = layout;
        loop = layout.loop();
        region = loop.region();
        load = new int[region.size() + (region.crossbar() ? region.linkCount() : 0)];
        price = new int[2 * layout.ii() + 1];
        for (int count = 0; count < price.length; count++) {
            double share = (count + 0.5) / layout.ii();
            price[count] = (int) (FULL * (share < 1 ? StrictMath.pow(share, POWER) : 1 + POWER * (share - 1)));
        }
        valueMask = Integer.highestOneBit(Math.max(1, Math.min(2 * loop.size(), MOST_COUNTERS / load.length))) - 1;
        sharers = new int[(valueMask + 1) * load.length];
        // A path is its length followed by its carriers.
        paths = new int[loop.edgeCount()][4];
        formerPaths = new int[loop.edgeCount()][4];
    }

    /** Adds one use of a carrier and returns its cost. */
    int occupy(int carrier) {
        return priceAt(load[carrier]++);
    }

    /** Takes back one use of a carrier and returns the change in cost. */
    int vacate(int carrier) {
        return -priceAt(--load[carrier]);
    }

    private int priceAt(int count) {
        return price[Math.min(count, price.length - 1)];
    }

    /** Takes the edge's path away, but remembers it for {@link #restore}. Returns the change in cost. */
    int remove(int edge) {
        int change = release(edge);
        swapPaths(edge);
        return change;
    }

    /** Undoes {@link #remove} and the {@link #add} after it. */
    void restore(int edge) {
        remove(edge);
        int[] path = paths[edge];
        for (int index = 1; index <= path[0]; index++) {
            share(edge, path[index]);
        }
    }

    /** Gives the edge a path between its ends' present PEs and returns the cost. */
    int add(int edge) {
        paths[edge][0] = 0;
        int source = layout.pe(loop.from(edge));
        int target = layout.pe(loop.to(edge));
        int hops = region.hops(source, target);
        if (!loop.carriesValue(edge) || hops == 0 || hops == Region.NO_PATH) {
            return 0;
        }
        if (paths[edge].length <= hops) {
            paths[edge] = Arrays.copyOf(paths[edge], 2 * hops);
        }
        int cost = 0;
        int pe = source;
        for (int left = hops - 1; left >= (region.crossbar() ? 0 : 1); left--) {
            int exit = cheapestExit(edge, pe, target, left);
            cost += append(edge, carrier(pe, exit));
            pe = region.successors(pe)[exit];
        }
        if (!region.crossbar() && layout.slack(edge) > 0) {
            cost += append(edge, offer(edge, source) < offer(edge, target) ? source : target);
        }
        return cost;
    }

    private int cheapestExit(int edge, int pe, int target, int hopsAfter) {
        int[] successors = region.successors(pe);
        int best = 0;
        int least = Integer.MAX_VALUE;
        for (int exit = 0; exit < successors.length; exit++) {
            if (region.hops(successors[exit], target) == hopsAfter) {
                int offer = offer(edge, carrier(pe, exit));
                if (offer < least) {
                    least = offer;
                    best = exit;
                }
            }
        }
        return best;
    }

    private int carrier(int pe, int exit) {
        return region.crossbar() ? region.size() + region.linksOut(pe)[exit] : region.successors(pe)[exit];
    }

    private int offer(int edge, int carrier) {
        return sharers[counter(edge, carrier)] > 0 ? -1 : load[carrier];
    }

    private int append(int edge, int carrier) {
        int[] path = paths[edge];
        path[++path[0]] = carrier;
        return share(edge, carrier);
    }

    private int share(int edge, int carrier) {
        return sharers[counter(edge, carrier)]++ == 0 ? occupy(carrier) : 0;
    }

    private int release(int edge) {
        int[] path = paths[edge];
        int change = 0;
        for (int index = 1; index <= path[0]; index++) {
            if (--sharers[counter(edge, path[index])] == 0) {
                change += vacate(path[index]);
            }
        }
        return change;
    }

    private void swapPaths(int edge) {
        int[] path = paths[edge];
        paths[edge] = formerPaths[edge];
        formerPaths[edge] = path;
    }

    private int counter(int edge, int carrier) {
        return (loop.from(edge) & valueMask) * load.length + carrier;
    }
}
