package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Costs;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.PairHeap;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import java.util.Arrays;

/**
 * Finds the cheapest way for one edge, at present prices, by A* from every stop that its value already has.
 *
 * <p>A <em>state</em> is a node of the {@link Wiring} with a number of cycles left; the graph of states is never built.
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
    private final Wiring.Node[] wiring;
    private final int nodes;
    private final int ii;
    private final int longestWait;
    private final int[] peOfNode;
    private final int[] reachOfNode;
    private final int[] holder;
    private final boolean[] isLink;

    /** How many links a value can cross in each further cycle. */
    private final int hopsPerCycle;

    private final int resourceCount;
    private final PairHeap open = new PairHeap();

    /** For each state, the search that last reached it; negated once that search has expanded it. */
    private int[] visit = new int[0];

    private int[] cost = new int[0];

    /** For each state, the one before it, or the complement of its stop if it is in the tree. */
    private int[] previous = new int[0];

    /** For each state, how many more links the value may cross in that cycle. */
    private short[] hopsLeft = new short[0];

    /** For each resource, its unbooked uses on the way to the state being expanded, in that cycle and then the next. */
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
        wiring = loop.wiring().nodes();
        nodes = wiring.length;
        ii = layout.ii();
        hopsPerCycle = region.hopsPerCycle();
        longestWait = (int) Math.min(MOST_STATES / nodes - 1, region.storage() * ii);
        resourceCount = loop.wiring().resources().length;
        pending = new int[2 * resourceCount];
        peOfNode = new int[nodes];
        reachOfNode = new int[nodes];
        holder = new int[nodes];
        isLink = new boolean[nodes];
        for (int node = 0; node < nodes; node++) {
            peOfNode[node] = wiring[node].pe();
            reachOfNode[node] = wiring[node].reach();
            holder[node] = wiring[node].claims()[0].resource();
            isLink[node] = wiring[node].place() == Wiring.Place.LINK;
        }
    }

    /** Routes and books an unrouted edge. Returns the cost, or {@link #FAILED} if it finds none below the bound. */
    int route(int edge, int bound) {
        int producer = loop.from(edge);
        target = layout.pe(loop.to(edge));
        deadline = layout.deadline(edge);
        int cycles = deadline - layout.completion(producer);
        if (cycles == 0 && feedsTarget(layout.pe(producer))) {
            forest.finish(edge, producer);
            return 0;
        }
        if (cycles < 0 || cycles > longestWait) {
            return FAILED;
        }
        begin((cycles + 1) * nodes, bound);
        longestStay = (region.type(target).registers() + region.type(target).inputBuffers() + 1L) * ii;
        greed = Math.min(MOST_GREED, cycles / GREEDY_FROM);
        plant(producer);
        int planted = 0;
        for (int use : loop.uses(producer)) {
            int stop = forest.lastStop(use);
            while (stop != RouteForest.NONE && plant(stop)) {
                stop = forest.parent(stop);
                planted++;
            }
        }
        effort.spend(planted / 4);
        long workLimit = effort.spent() + MOST_WORK;
        while (!open.isEmpty() && effort.spent() < workLimit) {
            int state = open.remove();
            if (visit[state] == search) {
                visit[state] = -search;
                if (state < nodes && feedsTarget(state)) {
                    book(edge, state);
                    return cost[state];
                }
                expand(state, cycles);
            }
        }
        return FAILED;
    }

    private boolean feedsTarget(int node) {
        return region.hops(peOfNode[node], target) <= reachOfNode[node];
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
        int hops = hopsPerCycle;
        for (int earlier = stop;
                !forest.isRoot(earlier) && forest.time(earlier) == forest.time(stop);
                earlier = forest.parent(earlier)) {
            hops -= isLink[forest.node(earlier)] ? 1 : 0;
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
        if (hops > 0 && wiring[node].place() == Wiring.Place.INPUT) {
            return HOPELESS;
        }
        int reach = left * hopsPerCycle + (region.switched() ? hopsInCycle : reachOfNode[node]);
        return hops > reach ? HOPELESS : costs.way(hops, left);
    }

    private void expand(int state, int cycles) {
        int left = state / nodes;
        int node = state - left * nodes;
        // Only a way of II cycles or more can meet itself, one iteration later.
        boolean mayOverlap = cycles - left + 1 >= ii;
        effort.spend(mayOverlap ? 3 + 2 * countPending(state, left, 1) / 3 : 3);
        int slot = layout.slot(deadline - left);
        int hops = hopsLeft[state];
        for (int next : wiring[node].now()) {
            if (!isLink[next] || hops > 0) {
                relax(state, next, left, slot, 0, isLink[next] ? hops - 1 : hops);
            }
        }
        if (left > 0) {
            int nextSlot = slot + 1 == ii ? 0 : slot + 1;
            for (int next : wiring[node].later()) {
                relax(state, next, left - 1, nextSlot, resourceCount, isLink[next] ? hopsPerCycle - 1 : hopsPerCycle);
            }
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
            int resource = holder[step - layer];
            if (phase == 0) {
                pending[resource] += change;
            }
            if (phase == ii - 1) {
                pending[resourceCount + resource] += change;
            }
            steps++;
        }
        return steps;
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
        int total = cost[from] + resources.price(node, slot, pending[pendingOffset + holder[node]]);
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
