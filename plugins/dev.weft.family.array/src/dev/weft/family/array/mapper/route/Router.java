package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Costs;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.Arrays;

/**
 * Finds the cheapest way for one edge, at present prices, by A* from every stop that its value already has.
 *
 * <p>A <em>state</em> is a node with a number of cycles left; the graph of states is never built. Under through_pe a
 * link only shows its PE's output register and cannot be contested by itself, so links are no nodes there.
 */
final class Router {
    static final int FAILED = -1;

    private static final int MOST_STATES = 1 << 23;
    private static final int MOST_WORK = 3_000_000;
    private static final int HOPELESS = 1 << 27;
    private static final int GREEDY_FROM = 8;
    private static final int MOST_GREED = 8;

    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final Costs costs;
    private final Resources resources;
    private final RouteForest forest;
    private final Effort effort;
    private final int pes;
    private final int nodes;
    private final int ii;
    private final int longestWait;
    private final int[] peOfNode;
    private final boolean[] hasRegisters;
    private final PairHeap open = new PairHeap();

    /** For each state, the search that last reached it; negated once that search has expanded it. */
    private int[] visit = new int[0];

    private int[] cost = new int[0];

    /** For each state, the one before it, or the complement of its stop if it is in the tree. */
    private int[] previous = new int[0];

    /** For each state, how many more links the value may cross in that cycle. */
    private short[] hopsLeft = new short[0];

    /** For each node, its unbooked uses on the way to the state being expanded, in that cycle and then the next. */
    private final int[] pending;

    private int[] path = new int[16];
    private int search;
    private int target;
    private int deadline;
    private int limit;

    /** The most cycles for which the target can hold one value. */
    private long longestStay;

    /** By how many halves the cost to come is overrated: a long way is found much sooner if it need not be the best. */
    private int greed;

    Router(Layout layout, Resources resources, RouteForest forest, Effort effort) {
        this.layout = layout;
        this.resources = resources;
        this.forest = forest;
        this.effort = effort;
        loop = layout.loop();
        region = loop.region();
        costs = layout.costs();
        pes = region.size();
        nodes = resources.nodeCount();
        ii = layout.ii();
        longestWait = (int) Math.min(MOST_STATES / nodes - 1, region.storage() * ii);
        pending = new int[2 * nodes];
        peOfNode = new int[nodes];
        for (int node = 0; node < nodes; node++) {
            peOfNode[node] = node < 3 * pes ? node % pes : region.linkTarget(node - 3 * pes);
        }
        hasRegisters = new boolean[pes];
        for (int pe = 0; pe < pes; pe++) {
            hasRegisters[pe] = region.type(pe).registers() > 0;
        }
    }

    /** Routes and books an unrouted edge. Returns the cost, or {@link #FAILED} if it finds none below the bound. */
    int route(int edge, int bound) {
        int producer = loop.from(edge);
        target = layout.pe(loop.to(edge));
        deadline = layout.deadline(edge);
        int cycles = deadline - layout.completion(producer);
        if (cycles == 0 && region.hops(layout.pe(producer), target) <= (region.crossbar() ? 0 : 1)) {
            forest.finish(edge, producer);
            return 0;
        }
        if (cycles < 0 || cycles > longestWait) {
            return FAILED;
        }
        begin((cycles + 1) * nodes, bound);
        longestStay = (region.type(target).registers() + 1L) * ii;
        greed = Math.min(MOST_GREED, cycles / GREEDY_FROM);
        plant(producer);
        for (int use : loop.uses(producer)) {
            int stop = forest.lastStop(use);
            while (stop != RouteForest.NONE && plant(stop)) {
                stop = forest.parent(stop);
            }
        }
        long workLimit = effort.spent() + MOST_WORK;
        while (!open.isEmpty() && effort.spent() < workLimit) {
            int state = open.remove();
            if (visit[state] == search) {
                visit[state] = -search;
                if (state < nodes && (!region.crossbar() || peOfNode[state] == target)) {
                    book(edge, state);
                    return cost[state];
                }
                expand(state, cycles);
            }
        }
        return FAILED;
    }

    private void begin(int states, int bound) {
        if (visit.length < states) {
            int length = Math.min(MOST_STATES, 2 * states);
            visit = new int[length];
            cost = new int[length];
            previous = new int[length];
            hopsLeft = new short[length];
        }
        search++;
        limit = Math.min(bound, HOPELESS);
        open.clear();
        effort.spend(2);
    }

    /** Makes a stop of the tree a start. Returns false if it already is one, as are then those before it. */
    private boolean plant(int stop) {
        int left = deadline - forest.time(stop);
        if (left < 0) {
            return true;
        }
        int node = forest.node(stop);
        int state = left * nodes + node;
        if (visit[state] == search) {
            return false;
        }
        int hops = region.hopsPerCycle();
        for (int link = stop; forest.node(link) >= 3 * pes && forest.time(link) == forest.time(stop); ) {
            hops--;
            link = forest.parent(link);
        }
        visit[state] = search;
        cost[state] = 0;
        previous[state] = ~stop;
        hopsLeft[state] = (short) hops;
        int rest = remainingCost(node, left, hops);
        if (rest < limit) {
            open.add(rest + rest * greed / 2, state);
        }
        return true;
    }

    private int remainingCost(int node, int left, int hopsInCycle) {
        int hops = region.hops(peOfNode[node], target);
        if (hops == Region.NO_PATH) {
            return HOPELESS;
        }
        int reach;
        if (region.crossbar()) {
            reach = left * region.hopsPerCycle() + hopsInCycle;
        } else {
            reach = node < 2 * pes ? left + 1 : left;
        }
        return hops > reach ? HOPELESS : costs.way(hops, left);
    }

    private void expand(int state, int cycles) {
        int left = state / nodes;
        int node = state - left * nodes;
        // Only a way of II cycles or more can meet itself, one iteration later.
        boolean mayOverlap = cycles - left + 1 >= ii;
        effort.spend(mayOverlap ? 3 + 2 * countPending(state, left, 1) / 3 : 3);
        int slot = layout.slot(deadline - left);
        if (region.crossbar()) {
            expandCrossbar(state, node, left, slot);
        } else {
            expandThroughPe(state, node, left, slot);
        }
        if (mayOverlap) {
            countPending(state, left, -1);
        }
    }

    /** Adds or takes back the unbooked steps up to the state that share its slot or the next; returns their number. */
    private int countPending(int state, int left, int change) {
        int steps = 0;
        int layer = left * nodes;
        int phase = 0;
        for (int step = state; previous[step] >= 0; step = previous[step]) {
            if (step >= layer + nodes) {
                layer += nodes;
                phase = phase + 1 == ii ? 0 : phase + 1;
            }
            int node = step - layer;
            int holder = node < pes ? node + pes : node;
            if (phase == 0) {
                pending[holder] += change;
            }
            if (phase == ii - 1) {
                pending[nodes + holder] += change;
            }
            steps++;
        }
        return steps;
    }

    private void expandThroughPe(int state, int node, int left, int slot) {
        int pe = peOfNode[node];
        int next = slot + 1 == ii ? 0 : slot + 1;
        if (node < pes && hasRegisters[pe]) {
            relax(state, 2 * pes + pe, left, slot, 0, 0);
        }
        relax(state, pe, left - 1, next, nodes, 0);
        if (node >= 2 * pes) {
            relax(state, node, left - 1, next, nodes, 0);
            return;
        }
        relax(state, pes + pe, left - 1, next, nodes, 0);
        for (int neighbour : region.successors(pe)) {
            relax(state, neighbour, left - 1, next, nodes, 0);
        }
    }

    private void expandCrossbar(int state, int node, int left, int slot) {
        int pe = peOfNode[node];
        int next = slot + 1 == ii ? 0 : slot + 1;
        int fullHops = region.hopsPerCycle();
        if (hopsLeft[state] > 0) {
            for (int link : region.linksOut(pe)) {
                relax(state, 3 * pes + link, left, slot, 0, hopsLeft[state] - 1);
            }
        }
        if (left == 0) {
            return;
        }
        if (hasRegisters[pe]) {
            relax(state, 2 * pes + pe, left - 1, next, nodes, fullHops);
        }
        if (node < 2 * pes) {
            relax(state, pes + pe, left - 1, next, nodes, fullHops);
        } else if (node >= 3 * pes) {
            for (int link : region.linksOut(pe)) {
                relax(state, 3 * pes + link, left - 1, next, nodes, fullHops - 1);
            }
        }
    }

    private void relax(int from, int node, int left, int slot, int pendingOffset, int hops) {
        int state = left * nodes + node;
        if (visit[state] == -search) {
            return;
        }
        int rest = remainingCost(node, left, hops);
        if (rest == HOPELESS) {
            return;
        }
        int total = cost[from] + resources.price(node, slot, pending[pendingOffset + (node < pes ? node + pes : node)]);
        // A value with long to wait should not use up, on its way, the places that it needs at the end.
        if (left > longestStay) {
            int distance = region.hops(peOfNode[node], target);
            total += distance == 0 || distance == 1 && left > 2 * longestStay ? Costs.SLOT : 0;
        }
        if (total + rest < limit && (visit[state] != search || total < cost[state])) {
            visit[state] = search;
            cost[state] = total;
            previous[state] = from;
            hopsLeft[state] = (short) hops;
            open.add(total + rest + rest * greed / 2, state);
        }
    }

    private void book(int edge, int goal) {
        int length = 0;
        int state = goal;
        for (; previous[state] >= 0; state = previous[state]) {
            if (length == path.length) {
                path = Arrays.copyOf(path, 2 * length);
            }
            path[length++] = state;
        }
        int stop = ~previous[state];
        while (length > 0) {
            int step = path[--length];
            stop = forest.extend(stop, step % nodes, deadline - step / nodes);
        }
        forest.finish(edge, stop);
    }
}
