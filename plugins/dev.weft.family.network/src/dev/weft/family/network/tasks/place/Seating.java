package dev.weft.family.network.tasks.place;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Every core at a site, changed by swapping the contents of two sites. */
final class Seating {
    private final Problem problem;
    private final int[] siteOf;
    private final int[] coreAt;

    Seating(Problem problem, int[] sites) {
        this.problem = problem;
        siteOf = sites.clone();
        coreAt = new int[problem.sites];
        Arrays.fill(coreAt, Problem.NONE);
        for (int core = 0; core < sites.length; core++) {
            coreAt[sites[core]] = core;
        }
    }

    int siteOf(int core) {
        return siteOf[core];
    }

    int[] sites() {
        return siteOf.clone();
    }

    /** Whether a core that is not pinned may change places with what is at a site. */
    boolean mayMove(int core, int site) {
        int other = coreAt[site];
        return other != core && (other == Problem.NONE || problem.pins[other] == Problem.NONE);
    }

    /** By how much {@link #move} would raise the cost. */
    double rise(int core, int site) {
        int home = siteOf[core];
        int other = coreAt[site];
        double rise = riseOfOne(core, home, site, other);
        return other == Problem.NONE ? rise : rise + riseOfOne(other, site, home, core);
    }

    /** A bond to the partner turns round; each of the two counts what it sends along it. */
    private double riseOfOne(int core, int from, int to, int partner) {
        char[][] hops = problem.hops;
        int[] others = problem.neighbours[core];
        double[] sent = problem.sent[core];
        double[] received = problem.received[core];
        double rise = 0;
        for (int i = 0; i < others.length; i++) {
            int there = siteOf[others[i]];
            rise += others[i] == partner
                    ? sent[i] * (hops[to][from] - hops[from][to])
                    : sent[i] * (hops[to][there] - hops[from][there])
                            + received[i] * (hops[there][to] - hops[there][from]);
        }
        return rise;
    }

    void move(int core, int site) {
        int home = siteOf[core];
        int other = coreAt[site];
        coreAt[home] = other;
        coreAt[site] = core;
        siteOf[core] = site;
        if (other != Problem.NONE) {
            siteOf[other] = home;
        }
    }

    /** Keeps each swap that lowers the cost, until none does. */
    void descend(BooleanSupplier isOver) {
        for (boolean improved = true; improved; ) {
            improved = false;
            for (int core = 0; core < problem.cores && !isOver.getAsBoolean(); core++) {
                for (int site = 0; site < problem.sites && problem.pins[core] == Problem.NONE; site++) {
                    if (mayMove(core, site) && rise(core, site) < -problem.noise) {
                        move(core, site);
                        improved = true;
                    }
                }
            }
        }
    }
}
