package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Narrows the IIs between a lower bound and the best mapping from both ends, in rounds of growing budget. A mapping at
 * one II implies none at the next, so each II below the best needs a proof of its own.
 */
final class Squeeze {
    private static final double FIRST_BUDGET = 0.5;
    private static final int GROWTH = 3;

    private final Loop loop;
    private final Network network;
    private final Solver solver;
    private final Deadline deadline;
    private final NavigableMap<Integer, Inquiry> inquiries = new TreeMap<>();
    private final int mii;
    private Optional<LoopMapping> best;

    /** The models of any higher II are too large. */
    private int ceiling;

    Squeeze(Loop loop, int mii, Optional<LoopMapping> known, long seed, Deadline deadline) {
        this.loop = loop;
        this.mii = mii;
        this.deadline = deadline;
        network = new Network(loop);
        solver = new Solver(seed, deadline);
        best = known;
        ceiling = loop.region().fabric().contexts();
    }

    /** Runs until no II is open, or the deadline throws. */
    void run() {
        double budget = FIRST_BUDGET;
        for (int stride = 1; openFrom(mii, 1) <= highest(); stride = Math.min(2 * stride, highest())) {
            int low = openFrom(mii, 1);
            while (low <= highest() && settle(low, budget)) {
                low = openFrom(low, 1);
            }
            // Without a mapping the top is `contexts`, whose model is needlessly large.
            int high = openFrom(best.isPresent() ? highest() : Math.min(highest(), low + stride), -1);
            while (high > low && settle(high, budget)) {
                high = openFrom(high, -1);
            }
            budget *= GROWTH;
        }
    }

    private boolean settle(int ii, double budget) {
        Inquiry inquiry = inquiries.computeIfAbsent(ii, any -> new Inquiry(loop, network, ii, solver, deadline));
        inquiry.pursue(budget);
        best = inquiry.mapping().or(() -> best);
        ceiling = inquiry.isHopeless() ? ii : ceiling;
        return !inquiry.isOpen();
    }

    /** The first II that is open, or that has not been asked about, going in steps of 1 or -1. */
    private int openFrom(int start, int step) {
        int ii = start;
        while (inquiries.containsKey(ii) && !inquiries.get(ii).isOpen()) {
            ii += step;
        }
        return ii;
    }

    /** The highest II at which a mapping would be news. */
    private int highest() {
        return Math.min(ceiling, best.map(mapping -> mapping.ii() - 1).orElse(ceiling));
    }

    Optional<LoopMapping> best() {
        return best;
    }

    /** By II, what is known of those that matter. */
    NavigableMap<Integer, Inquiry> inquiries() {
        return inquiries.headMap(highest(), true);
    }
}
