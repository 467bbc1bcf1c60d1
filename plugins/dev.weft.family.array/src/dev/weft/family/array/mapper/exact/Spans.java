package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import java.util.Arrays;

/**
 * What the dependences and the array's storage imply about times at one II. None of it is an assumption.
 *
 * <p>An edge's <em>span</em> is the cycles from its source's issue to its target's, the distance included.
 */
final class Spans {
    private static final long UNRELATED = Long.MIN_VALUE / 4;

    /** Paths are cut here, so that a recurrence that is too long overflows nothing. */
    private static final long LONGEST = 1L << 40;

    private final Loop loop;
    private final int ii;
    private final long storage;
    private final int[] leastLatency;
    private final int[] mostLatency;

    /** For two operations, the least cycles by which the second issues after the first. */
    private final long[][] after;

    Spans(Loop loop, Network network, int ii, Deadline deadline) {
        this.loop = loop;
        this.ii = ii;
        storage = network.storage() * ii;
        leastLatency = new int[loop.size()];
        mostLatency = new int[loop.size()];
        after = new long[loop.size()][loop.size()];
        for (int operation = 0; operation < loop.size(); operation++) {
            Arrays.fill(after[operation], UNRELATED);
            leastLatency[operation] = Integer.MAX_VALUE;
            for (int pe : loop.hosts(operation)) {
                leastLatency[operation] = Math.min(leastLatency[operation], loop.latency(operation, pe));
                mostLatency[operation] = Math.max(mostLatency[operation], loop.latency(operation, pe));
            }
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            int from = loop.from(edge);
            after[from][loop.to(edge)] = Math.max(after[from][loop.to(edge)], delay(edge));
        }
        for (int via = 0; via < loop.size(); via++) {
            deadline.check();
            relax(via);
        }
    }

    private void relax(int via) {
        for (long[] from : after) {
            for (int to = 0; to < from.length && from[via] != UNRELATED; to++) {
                if (after[via][to] != UNRELATED) {
                    from[to] = Math.max(from[to], Math.min(LONGEST, from[via] + after[via][to]));
                }
            }
        }
    }

    int ii() {
        return ii;
    }

    /** The values that the array can hold, times the cycles of an iteration. */
    long storage() {
        return storage;
    }

    int leastLatency(int operation) {
        return leastLatency[operation];
    }

    int mostLatency(int operation) {
        return mostLatency[operation];
    }

    /** The edge's distance in cycles. */
    long distance(int edge) {
        return (long) loop.graph().edges().get(edge).distance() * ii;
    }

    /** The least cycles by which the edge puts its target after its source of the same iteration. */
    long delay(int edge) {
        return (loop.carriesValue(edge) ? leastLatency[loop.from(edge)] : 1) - distance(edge);
    }

    /** The least span of an edge that carries a value. */
    long least(int edge) {
        return distance(edge) + (loop.from(edge) == loop.to(edge) ? 0 : after[loop.from(edge)][loop.to(edge)]);
    }

    /** The most. */
    long most(int edge) {
        int from = loop.from(edge);
        long stored = mostLatency[from] + storage - 1;
        long back = from == loop.to(edge) ? 0 : after[loop.to(edge)][from];
        return back == UNRELATED ? stored : Math.min(stored, distance(edge) - back);
    }

    /** The cycles that the tightest recurrence through the operation has to spare; very many if there is none. */
    long spare(int operation) {
        return -after[operation][operation];
    }

    /**
     * A time by which some mapping has issued everything, if there is any mapping. Operations that values join lie no
     * further apart than their latencies, distances and storage allow, and each such group can move by whole IIs until
     * time 0, a pin or an ordering edge stops it.
     */
    long latest() {
        long latest = storage;
        long pinned = 0;
        for (int operation = 0; operation < loop.size(); operation++) {
            latest += mostLatency[operation] + ii + 1L;
            pinned = Math.max(pinned, loop.pinnedTime(operation));
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            latest += loop.carriesValue(edge) ? distance(edge) : 0;
        }
        if (Math.max(latest, pinned) > Layout.HORIZON) {
            throw new Formula.TooLarge();
        }
        return latest + pinned;
    }
}
