package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.Arrays;

/**
 * Rips up one operation with its edges and puts it back where it is cheapest at present prices. Places nearby are
 * ranked by an estimate, and the best few are routed in earnest. An edge that comes too late stays unrouted and is
 * fined, which lets an operation push its neighbours along in time or draw them closer.
 */
final class Replacer {
    private static final int TRIALS = 6;

    /** The spread of the random part of a cost, which keeps a search from going round in circles. */
    private static final int NOISE = 24;

    /** The cost of each cycle by which an edge is late, until it has been so for some rounds. */
    private static final int FINE = 48;

    private static final int FINE_STEP = 24;

    /** How many cycles an operation usually moves at most. */
    private static final int REACH = 2;

    private static final int LONGEST_LEAP = 16;
    private static final int MOST_FINE = 1 << 13;
    private static final int UNBOUNDED = 1 << 29;

    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final Resources resources;
    private final RouteForest forest;
    private final Router router;
    private final Dice dice;
    private final Effort effort;
    private final Anchor anchor;
    private final int[] fine;
    private final long[] ripped;
    private final int[] trialRank = new int[TRIALS];
    private final int[] trialPe = new int[TRIALS];
    private final int[] trialTime = new int[TRIALS];
    private int trials;

    // For each edge of the operation being ranked: its hops, its slack, and what it gains by a cycle's delay.
    private final int[] hops;
    private final int[] slack;
    private final int[] gain;

    Replacer(Layout layout, Resources resources, RouteForest forest, Anchor anchor, Dice dice, Effort effort) {
        this.anchor = anchor;
        this.layout = layout;
        this.resources = resources;
        this.forest = forest;
        this.dice = dice;
        this.effort = effort;
        loop = layout.loop();
        region = loop.region();
        router = new Router(layout, resources, forest, effort);
        fine = new int[loop.edgeCount()];
        ripped = new long[loop.edgeCount()];
        hops = new int[loop.edgeCount()];
        slack = new int[hops.length];
        gain = new int[hops.length];
        Arrays.fill(fine, FINE);
    }

    /** Whether the edge's target does not get what it needs in time. */
    boolean broken(int edge) {
        return loop.carriesValue(edge) ? forest.lastStop(edge) == RouteForest.NONE : !layout.obeys(edge);
    }

    void raiseFine(int edge) {
        fine[edge] = Math.min(MOST_FINE, fine[edge] + FINE_STEP);
    }

    void lowerFines() {
        for (int edge = 0; edge < fine.length; edge++) {
            fine[edge] = FINE + Resources.faded(fine[edge] - FINE);
        }
    }

    void reroute(int edge) {
        forest.ripUp(edge);
        connect(edge, UNBOUNDED);
    }

    /** A stop that several routes share is freed only if they all leave it at once. The tree regrows in time order. */
    void rerouteOverbooked(int producer) {
        int count = 0;
        for (int edge : loop.uses(producer)) {
            if (forest.overbooked(edge)) {
                ripped[count++] = (long) layout.deadline(edge) << Integer.SIZE | edge;
            }
        }
        Arrays.sort(ripped, 0, count);
        for (int index = 0; index < count; index++) {
            forest.ripUp((int) ripped[index]);
        }
        for (int index = 0; index < count; index++) {
            connect((int) ripped[index], UNBOUNDED);
        }
    }

    void retime(int operation, int time) {
        lift(operation);
        settle(operation, layout.pe(operation), time, UNBOUNDED);
    }

    void replace(int operation) {
        int bestPe = layout.pe(operation);
        int bestTime = layout.time(operation);
        lift(operation);
        shortlist(operation, bestPe, bestTime);
        int best = settle(operation, bestPe, bestTime, UNBOUNDED) + dice.below(NOISE);
        boolean atBest = true;
        for (int trial = 0; trial < trials && trialRank[trial] < best + NOISE; trial++) {
            lift(operation);
            int cost = settle(operation, trialPe[trial], trialTime[trial], best);
            atBest = cost < best;
            if (atBest) {
                best = cost;
                bestPe = trialPe[trial];
                bestTime = trialTime[trial];
            }
        }
        if (!atBest) {
            lift(operation);
            settle(operation, bestPe, bestTime, UNBOUNDED);
        }
    }

    /** Takes the operation and its edges out of the reservations. */
    void lift(int operation) {
        for (int edge : loop.incident(operation)) {
            forest.ripUp(edge);
        }
        resources.bookOperation(operation, -1);
    }

    /** Books the operation and routes its edges, but stops once the cost, which it returns, has reached the bound. */
    private int settle(int operation, int pe, int time, int bound) {
        layout.put(operation, pe, time);
        int cost = resources.operationPrice(operation) + anchor.price(operation, pe, time);
        resources.bookOperation(operation, 1);
        int[] edges = loop.incident(operation);
        effort.spend(2 + edges.length);
        for (int edge : edges) {
            if (cost >= bound && bound < UNBOUNDED) {
                break;
            }
            cost = Math.min(UNBOUNDED, cost + connect(edge, bound < UNBOUNDED ? bound - cost : UNBOUNDED));
        }
        return cost;
    }

    /** Routes an unrouted edge if that costs less than the bound. Returns the cost, or the fine. */
    int connect(int edge, int bound) {
        if (!loop.carriesValue(edge)) {
            return layout.estimate(edge, fine[edge]);
        }
        if (!layout.joined(edge) || layout.slack(edge) < 0) {
            return layout.estimate(edge, fine[edge]);
        }
        int cost = router.route(edge, bound);
        if (cost != Router.FAILED) {
            return cost;
        }
        return bound < UNBOUNDED ? bound : layout.estimate(edge, fine[edge]) + fine[edge];
    }

    private void shortlist(int operation, int oldPe, int oldTime) {
        trials = 0;
        for (int pe : region.nearby(oldPe)) {
            if (loop.canRun(operation, pe)) {
                rankTimes(operation, pe, oldPe, oldTime);
            }
        }
        int[] hosts = loop.hosts(operation);
        if (region.nearby(oldPe).length < region.size()) {
            rankTimes(operation, dice.pick(hosts), oldPe, oldTime);
        }
    }

    /** Considers the times on one PE around the window that the operation's edges leave. */
    private void rankTimes(int operation, int pe, int oldPe, int oldTime) {
        layout.put(operation, pe, oldTime);
        int earliest = Integer.MIN_VALUE;
        int latest = Integer.MAX_VALUE;
        int[] edges = loop.incident(operation);
        int least = 0;
        for (int index = 0; index < edges.length; index++) {
            int edge = edges[index];
            hops[index] = layout.hops(edge);
            slack[index] = layout.slack(edge);
            gain[index] = loop.from(edge) != operation ? 1 : loop.to(edge) != operation ? -1 : 0;
            int punctual = oldTime - gain[index] * slack[index];
            earliest = gain[index] > 0 || loop.isBus(edge) ? Math.max(earliest, punctual) : earliest;
            latest = gain[index] < 0 || loop.isBus(edge) ? Math.min(latest, punctual) : latest;
            least += layout.estimate(edge, hops[index], 0, 0);
        }
        effort.spend(1 + edges.length / 4);
        if (least >= worstRank()) {
            return;
        }
        int low = Math.min(earliest, latest);
        int high = Math.max(earliest, latest);
        int centre = Math.max(low, Math.min(high, oldTime));
        int reach = REACH + (dice.below(4) == 0 ? Math.min(layout.ii() / 2, LONGEST_LEAP) : 0);
        int first = layout.allowedTime(operation, Math.max(centre - reach, Math.max(low, -2 * Layout.HORIZON) - 1));
        int last = layout.allowedTime(operation, Math.min(centre + reach, Math.min(high, 2 * Layout.HORIZON) + 1));
        effort.spend((last - first + 1L) * (edges.length + 1) / 8);
        for (int time = first; time <= last; time++) {
            if (pe != oldPe || time != oldTime) {
                rank(operation, pe, time, time - oldTime);
            }
        }
    }

    private int worstRank() {
        return trials == TRIALS ? trialRank[TRIALS - 1] : UNBOUNDED;
    }

    private void rank(int operation, int pe, int time, int delay) {
        int worst = worstRank();
        int rank = anchor.price(operation, pe, time);
        int[] edges = loop.incident(operation);
        for (int index = 0; index < edges.length && rank < worst; index++) {
            int edge = edges[index];
            rank += layout.estimate(edge, hops[index], slack[index] + gain[index] * delay, fine[edge]);
        }
        if (rank >= worst) {
            return;
        }
        layout.put(operation, pe, time);
        rank += resources.operationPrice(operation) + dice.below(NOISE);
        if (rank >= worst) {
            return;
        }
        trials = Math.min(TRIALS, trials + 1);
        int position = trials - 1;
        for (; position > 0 && trialRank[position - 1] > rank; position--) {
            trialRank[position] = trialRank[position - 1];
            trialPe[position] = trialPe[position - 1];
            trialTime[position] = trialTime[position - 1];
        }
        trialRank[position] = rank;
        trialPe[position] = pe;
        trialTime[position] = time;
    }
}
