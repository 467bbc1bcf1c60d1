package dev.weft.family.network.tasks.place;

import dev.weft.family.network.tasks.plan.CoreGraph;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Cores to put on sites, one a site, so that the sum of weight times hops is least. */
public final class Problem {
    public static final int NONE = -1;
    private static final double RELATIVE_NOISE = 1e-13;

    final int cores;
    final int sites;
    /** From a site to a site. */
    final char[][] hops;
    /** By core: its site, or {@link #NONE}. */
    final int[] pins;

    final int[][] neighbours;
    /** By core and neighbour. */
    final double[][] sent;

    final double[][] received;
    /** A smaller change of cost may be an error of rounding. */
    final double noise;

    public Problem(CoreGraph graph, char[][] hops, int[] pins) {
        cores = graph.cores();
        sites = hops.length;
        this.hops = hops;
        this.pins = pins;
        neighbours = new int[cores][];
        sent = new double[cores][];
        received = new double[cores][];
        List<List<CoreGraph.Bond>> incident = graph.bondsByCore();
        for (int index = 0; index < cores; index++) {
            int core = index;
            List<CoreGraph.Bond> bonds = incident.get(core);
            neighbours[core] = bonds.stream().mapToInt(bond -> bond.other(core)).toArray();
            sent[core] = bonds.stream()
                    .mapToDouble(bond -> (bond.low() == core ? bond.up() : bond.down()).doubleValue())
                    .toArray();
            received[core] = bonds.stream()
                    .mapToDouble(bond -> (bond.low() == core ? bond.down() : bond.up()).doubleValue())
                    .toArray();
        }
        noise = graph.bandwidth().doubleValue() * RELATIVE_NOISE;
    }

    double weight(int core, int neighbour) {
        return sent[core][neighbour] + received[core][neighbour];
    }

    /** Of a core's bonds to those cores that have a site, were it at a given one. */
    double costAt(int core, int site, int[] siteOf) {
        double cost = 0;
        int[] others = neighbours[core];
        for (int i = 0; i < others.length; i++) {
            int there = siteOf[others[i]];
            if (there != NONE) {
                cost += sent[core][i] * hops[site][there] + received[core][i] * hops[there][site];
            }
        }
        return cost;
    }

    /** Of the bonds between cores that have a site. */
    double cost(int[] siteOf) {
        double twice = 0;
        for (int core = 0; core < cores; core++) {
            twice += siteOf[core] == NONE ? 0 : costAt(core, siteOf[core], siteOf);
        }
        return twice / 2;
    }

    /** By site, whether a pinned core holds it. */
    boolean[] pinnedSites() {
        boolean[] taken = new boolean[sites];
        Arrays.stream(pins).filter(site -> site != NONE).forEach(site -> taken[site] = true);
        return taken;
    }

    /**
     * The cores that are not pinned, each time the one with the most bandwidth to those before it and to the pinned.
     * Where none has any, it is the one that a measure likes best.
     */
    int[] byAttachment(IntToDoubleFunction opener) {
        double[] attached = new double[cores];
        boolean[] done = new boolean[cores];
        IntStream.range(0, cores).filter(core -> pins[core] != NONE).forEach(core -> attach(core, attached, done));
        double[] liking = IntStream.range(0, cores).mapToDouble(opener).toArray();
        int[] order =
                new int[(int) Arrays.stream(pins).filter(site -> site == NONE).count()];
        for (int i = 0; i < order.length; i++) {
            int best = NONE;
            for (int core = 0; core < cores; core++) {
                if (!done[core]
                        && (best == NONE
                                || attached[core] > attached[best]
                                || attached[best] == 0 && liking[core] > liking[best])) {
                    best = core;
                }
            }
            order[i] = best;
            attach(best, attached, done);
        }
        return order;
    }

    private void attach(int core, double[] attached, boolean[] done) {
        done[core] = true;
        for (int i = 0; i < neighbours[core].length; i++) {
            attached[neighbours[core][i]] += weight(core, i);
        }
    }
}
