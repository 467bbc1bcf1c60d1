package dev.weft.family.array.mapper.schedule;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.family.array.mapper.problem.Adjacency;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.PairHeap;
import java.util.Arrays;

/**
 * Delays operations so that the lifetimes of all values have the least sum, whatever that does to issue slots. No edge
 * that is on time becomes late, and no late one later.
 *
 * <p>The problem is the dual of a least-cost flow, solved by successive shortest paths. Each operation is a node, and
 * so is the end of each value's life; an arc says that one node comes no earlier than another. One unit flows from each
 * producer to some end, over arcs that cost their slack. The nodes' potentials are the delays.
 */
public final class Retiming {
    private final int operations;
    private final int[] tail;
    private final int[] head;
    private final int[] slack;
    private final int[] flow;
    private final int[][] arcsOut;
    private final int[][] arcsIn;
    private final int[] delay;
    private final boolean[] filled;
    private final int[] distance;
    private final int[] arrival;
    private final int[] reachedBy;
    private final int[] settledBy;
    private final int[] settled;
    private final PairHeap open = new PairHeap();
    private int longest;

    private Retiming(Layout layout, int[] reserve) {
        Loop loop = layout.loop();
        operations = loop.size();
        int edges = loop.edgeCount();
        tail = new int[2 * edges];
        head = new int[tail.length];
        slack = new int[tail.length];
        flow = new int[tail.length];
        Arrays.fill(tail, -1);
        Arrays.fill(head, -1);
        for (int edge = 0; edge < edges; edge++) {
            arc(edge, loop.from(edge), loop.to(edge), layout.slack(edge) - reserve[edge]);
        }
        for (int producer = 0; producer < operations; producer++) {
            int end = Arrays.stream(loop.uses(producer))
                    .map(layout::deadline)
                    .max()
                    .orElse(0);
            for (int edge : loop.uses(producer)) {
                arc(edges + edge, loop.to(edge), operations + producer, end - layout.deadline(edge));
            }
        }
        arcsOut = Adjacency.group(tail, 2 * operations);
        arcsIn = Adjacency.group(head, 2 * operations);
        delay = new int[2 * operations];
        filled = new boolean[delay.length];
        distance = new int[delay.length];
        arrival = new int[delay.length];
        reachedBy = new int[delay.length];
        settledBy = new int[delay.length];
        settled = new int[delay.length];
    }

    /**
     * The delay of each operation.
     *
     * @param reserve for each edge, the slack that it keeps if it has it
     */
    public static int[] delays(Layout layout, int[] reserve, Effort effort) {
        Retiming retiming = new Retiming(layout, reserve);
        int[] order = LongestPaths.dependenceOrder(layout.loop().graph());
        // Further delays would be more than a layout allows, and their sums would overflow.
        for (int rank = order.length - 1; rank >= 0 && retiming.longest <= 2 * Layout.HORIZON; rank--) {
            if (layout.loop().uses(order[rank]).length > 0) {
                effort.spend(retiming.send(order[rank]));
            }
        }
        return Arrays.copyOf(retiming.delay, order.length);
    }

    private void arc(int arc, int from, int to, int spare) {
        tail[arc] = from;
        head[arc] = to;
        slack[arc] = Math.max(0, Math.min(2 * Layout.HORIZON, spare));
    }

    /** Sends the producer's unit to the nearest free end, if one is in reach. Returns how many nodes that took. */
    private int send(int producer) {
        int search = producer + 1;
        open.clear();
        reach(producer, 0, 0, search);
        int count = 0;
        int node;
        do {
            if (open.isEmpty()) {
                return count;
            }
            node = open.remove();
            if (settledBy[node] != search) {
                settledBy[node] = search;
                settled[count++] = node;
                expand(node, search);
            }
        } while (node < operations || filled[node]);
        filled[node] = true;
        for (int index = 0; index < count; index++) {
            delay[settled[index]] += distance[node] - distance[settled[index]];
            longest = Math.max(longest, delay[settled[index]]);
        }
        while (node != producer) {
            int arc = arrival[node];
            flow[arc < 0 ? ~arc : arc] += arc < 0 ? -1 : 1;
            node = arc < 0 ? head[~arc] : tail[arc];
        }
        return count;
    }

    private void expand(int node, int search) {
        for (int arc : arcsOut[node]) {
            reach(head[arc], distance[node] + slack[arc] + delay[head[arc]] - delay[node], arc, search);
        }
        for (int arc : arcsIn[node]) {
            if (flow[arc] > 0) {
                reach(tail[arc], distance[node], ~arc, search);
            }
        }
    }

    /** The arc is complemented if it is taken backwards. */
    private void reach(int node, int cycles, int arc, int search) {
        if (cycles <= 8 * Layout.HORIZON && (reachedBy[node] != search || cycles < distance[node])) {
            reachedBy[node] = search;
            distance[node] = cycles;
            arrival[node] = arc;
            // Of equally near nodes, ends go first.
            open.add(2 * cycles + (node < operations ? 1 : 0), node);
        }
    }
}
