package dev.weft.family.array.mapper.problem;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.ModelException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Picks the part of a large array that a graph can make use of, so that no table grows with the array.
 *
 * <p>The core is a host of the choosiest operation, the hosts nearest to it of every other operation, and the shortest
 * paths between. The core then grows evenly. The result holds a host for each operation, hence every pinned PE. To
 * repair a mapping, the core also holds what that uses, and the shortest paths between it and the newest pin.
 */
public final class RegionChooser {
    private static final int SLOTS_PER_OPERATION = 8;
    private static final int FEWEST_WANTED = 64;
    private static final int MOST_WANTED = 2048;
    private static final int MOST_PES = 6000;

    private RegionChooser() {}

    /**
     * A region with ample issue slots at the II.
     *
     * @throws ModelException if the hosts lie so far apart that it would be too large
     */
    public static Region choose(MappingProblem problem, Hosts hosts, int ii, Effort effort) {
        return covering(problem, hosts, ii, new BitSet(), effort);
    }

    /** Like {@link #choose}, but the region also holds the given PEs. */
    public static Region covering(MappingProblem problem, Hosts hosts, int ii, BitSet used, Effort effort) {
        int wanted = Math.max(
                FEWEST_WANTED,
                Math.min(MOST_WANTED, SLOTS_PER_OPERATION * problem.graph().size() / ii));
        BitSet members = members(problem, hosts, ii, wanted, used);
        if (members.cardinality() > MOST_PES) {
            throw new ModelException(
                    problem.pins().isEmpty()
                            ? problem.graph().location()
                            : problem.pins().get(0).location(),
                    "the loop's operations must lie so far apart that it spans " + members.cardinality()
                            + " PEs, and the mapper handles " + MOST_PES + "; bring their PEs closer together");
        }
        return new Region(problem.fabric(), members, effort);
    }

    private static BitSet members(MappingProblem problem, Hosts hosts, int ii, int wanted, BitSet used) {
        Fabric fabric = problem.fabric();
        BitSet members = new BitSet();
        if (fabric.size() <= wanted) {
            members.set(0, fabric.size());
            return members;
        }
        Map<BitSet, Integer> demands = new LinkedHashMap<>();
        BitSet choosiest = hosts.of(0);
        for (int operation = 0; operation < problem.graph().size(); operation++) {
            BitSet set = hosts.of(operation);
            if (demands.merge(set, 1, Integer::sum) == 1 && set.cardinality() < choosiest.cardinality()) {
                choosiest = set;
            }
        }
        int anchor = used.isEmpty()
                ? choosiest.nextSetBit(0)
                : problem.pins().get(problem.pins().size() - 1).pe();
        Adjacency undirected = Adjacency.of(fabric, true, true);
        Adjacency.Reach outward = hosts.forward().search(anchor);
        Adjacency.Reach inward = hosts.backward().search(anchor);
        int[] byDistance = everyPe(undirected.search(anchor));
        for (Map.Entry<BitSet, Integer> demand : demands.entrySet()) {
            int missing = Math.min(wanted / 2 + 1, 2 * demand.getValue() / ii + 1);
            for (int rank = 0; rank < byDistance.length && missing > 0; rank++) {
                int pe = byDistance[rank];
                if (demand.getKey().get(pe)) {
                    missing--;
                    members.set(pe);
                    addPath(outward, pe, members);
                    addPath(inward, pe, members);
                }
            }
        }
        used.stream().forEach(pe -> {
            members.set(pe);
            addPath(outward, pe, members);
            addPath(inward, pe, members);
        });
        // A core that is already large is mostly long paths, which need some room beside them.
        int size = members.cardinality() > wanted ? members.cardinality() + wanted : wanted;
        int[] byDistanceFromCore = everyPe(undirected.search(members));
        for (int rank = 0; rank < Math.min(size, fabric.size()); rank++) {
            members.set(byDistanceFromCore[rank]);
        }
        return members;
    }

    private static int[] everyPe(Adjacency.Reach reach) {
        int[] order = new int[reach.hops().length];
        int count = reach.order().length;
        System.arraycopy(reach.order(), 0, order, 0, count);
        for (int pe = 0; pe < order.length; pe++) {
            if (reach.hops()[pe] == Adjacency.UNREACHABLE) {
                order[count++] = pe;
            }
        }
        return order;
    }

    private static void addPath(Adjacency.Reach reach, int end, BitSet members) {
        for (int pe = end; reach.hops()[pe] > 0; pe = reach.previous()[pe]) {
            members.set(reach.previous()[pe]);
        }
    }
}
