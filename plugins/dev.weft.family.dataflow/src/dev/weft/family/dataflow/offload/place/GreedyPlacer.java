package dev.weft.family.dataflow.offload.place;

import dev.weft.family.dataflow.offload.graph.Input;
import dev.weft.family.dataflow.offload.graph.Node;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives each node a site of its own, in program order and without backtracking: of the free and able ones near its
 * producers, that where it finishes first. After D. K. Wang et al., ISCA 2023.
 */
public final class GreedyPlacer {
    /** Means that differ by less are equal, whatever the order in which they were summed. */
    private static final double NOISE = 1e-9;

    private final LatencyModel model;
    private final Policy policy;
    private final Block bounds;
    private final Sites grid;
    private final int[] sites;
    private final double[] finishes;
    private final BitSet taken = new BitSet();

    /** Where a node's candidates lie. */
    public enum Region {
        /** In a block of fixed size around the producer that finishes last. */
        WINDOW,
        /** In the box around its producers, which grows until it has one. */
        RECTANGLE
    }

    /** The region, with the size of the window. */
    public record Policy(Region region, int windowRows, int windowCols) {}

    private GreedyPlacer(LatencyModel model, Policy policy, Block bounds) {
        this.model = model;
        this.policy = policy;
        this.bounds = bounds;
        grid = model.backend().sites();
        sites = new int[model.graph().size()];
        finishes = new double[sites.length];
    }

    /**
     * Empty if some node finds no site.
     *
     * @param bounds holds all nodes without a pin; entries count if their rows do
     * @param pins sites by node, which must be legal
     */
    public static Optional<Placement> place(
            LatencyModel model, Policy policy, Block bounds, Map<Integer, Integer> pins) {
        GreedyPlacer placer = new GreedyPlacer(model, policy, bounds);
        pins.values().forEach(placer.taken::set);
        for (Node node : model.graph().nodes()) {
            int site = pins.containsKey(node.index()) ? pins.get(node.index()) : placer.choose(node);
            if (site == Sites.NONE) {
                return Optional.empty();
            }
            placer.sites[node.index()] = site;
            placer.finishes[node.index()] = model.finish(node, site, placer.sites, placer.finishes);
            placer.taken.set(site);
        }
        return Optional.of(model.of(placer.sites));
    }

    private int choose(Node node) {
        List<Integer> producers = node.inputs().stream()
                .filter(Input::isData)
                .map(Input::producer)
                .toList();
        int anchor = producers.stream()
                .reduce((first, second) -> finishes[second] > finishes[first] + NOISE ? second : first)
                .map(producer -> sites[producer])
                .orElse(node.index() == 0 ? 0 : sites[node.index() - 1]);
        if (policy.region() == Region.WINDOW) {
            Block window = Block.sized(policy.windowRows(), policy.windowCols())
                    .moved(
                            grid.row(anchor) - (policy.windowRows() - 1) / 2,
                            grid.col(anchor) - (policy.windowCols() - 1) / 2);
            int site = best(node, window.shiftedInto(bounds), anchor);
            return site == Sites.NONE ? best(node, bounds, anchor) : site;
        }
        Block box = Block.around(
                grid,
                producers.isEmpty()
                        ? List.of(anchor)
                        : producers.stream().map(producer -> sites[producer]).toList());
        int site = best(node, box, anchor);
        while (site == Sites.NONE && !box.cutTo(bounds).equals(bounds)) {
            box = box.grown();
            site = best(node, box, anchor);
        }
        return site;
    }

    /** Ties go to the PE with more room around it or the entry nearer to the anchor, and then to the first. */
    private int best(Node node, Block region, int anchor) {
        Block block = region.cutTo(bounds);
        boolean isMemory = node.category().isMemory();
        int left = isMemory ? -grid.entriesPerEnd() : block.left();
        int right = isMemory ? grid.cols() + grid.entriesPerEnd() - 1 : block.right();
        int best = Sites.NONE;
        double earliest = Double.POSITIVE_INFINITY;
        int bestMerit = 0;
        for (int row = block.top(); row <= block.bottom(); row++) {
            for (int col = left; col <= right; col++) {
                int site = grid.at(row, col);
                if (taken.get(site) || !grid.canRun(site, node.category())) {
                    continue;
                }
                double finish = model.finish(node, site, sites, finishes);
                int merit = isMemory ? -grid.distance(anchor, site) : freeAround(row, col);
                if (finish < earliest - NOISE || finish <= earliest + NOISE && merit > bestMerit) {
                    best = site;
                    earliest = finish;
                    bestMerit = merit;
                }
            }
        }
        return best;
    }

    private int freeAround(int row, int col) {
        Block ring = new Block(row, col, row, col).grown().cutTo(bounds);
        int free = -1;
        for (int r = ring.top(); r <= ring.bottom(); r++) {
            for (int c = ring.left(); c <= ring.right(); c++) {
                free += taken.get(grid.at(r, c)) ? 0 : 1;
            }
        }
        return free;
    }
}
