package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the patterns with cycles: for each node, the biconnected groups that it has among the nodes within two edges.
 * Two cycles that share only a node are two groups, since the arrangements of the pair are just all pairs of theirs.
 */
public final class CyclicGroups {
    private final Netlist netlist;
    private final Map<Shape, List<Integer>> canonicalOrders = new HashMap<>();

    private CyclicGroups(Netlist netlist) {
        this.netlist = netlist;
    }

    /** Each group once, the largest first. Those above {@link Shape#MAX_SIZE} are left out. */
    public static List<Pattern> of(Netlist netlist, Cancellation cancellation) {
        CyclicGroups finder = new CyclicGroups(netlist);
        Set<List<Integer>> groups = new LinkedHashSet<>();
        for (int node = 0; node < netlist.size(); node++) {
            cancellation.check();
            groups.addAll(finder.around(node));
        }
        return groups.stream()
                .map(finder::pattern)
                .sorted(Comparator.comparingInt(pattern -> -pattern.shape().size()))
                .toList();
    }

    /** Without the centre its surroundings fall into pieces, each of which holds the rest of one of its groups. */
    private List<List<Integer>> around(int centre) {
        Set<Integer> unseen = new HashSet<>();
        for (int near : netlist.neighbours(centre)) {
            unseen.add(near);
            Arrays.stream(netlist.neighbours(near)).forEach(unseen::add);
        }
        unseen.remove(centre);
        List<List<Integer>> groups = new ArrayList<>();
        for (int near : netlist.neighbours(centre)) {
            List<Integer> piece = new ArrayList<>();
            if (unseen.remove(near)) {
                piece.add(near);
            }
            for (int next = 0; next < piece.size(); next++) {
                Arrays.stream(netlist.neighbours(piece.get(next)))
                        .filter(unseen::remove)
                        .forEach(piece::add);
            }
            Set<Integer> group = blockOf(centre, piece);
            if (group.size() > 2 && group.size() <= Shape.MAX_SIZE) {
                groups.add(List.copyOf(group));
            }
        }
        return groups;
    }

    /** A node two edges away is cut off from the centre only if it and those beside it hang on one neighbour. */
    private Set<Integer> blockOf(int centre, List<Integer> piece) {
        Set<Integer> block = new TreeSet<>(List.of(centre));
        piece.stream().filter(node -> netlist.joins(centre, node)).forEach(block::add);
        if (block.size() <= 2 || block.size() > Shape.MAX_SIZE) {
            return block;
        }
        Set<Integer> near = Set.copyOf(block);
        Set<Integer> far = new TreeSet<>(piece);
        far.removeAll(near);
        for (int start : List.copyOf(far)) {
            List<Integer> cluster = new ArrayList<>(far.remove(start) ? List.of(start) : List.of());
            Set<Integer> holds = new HashSet<>();
            for (int next = 0; next < cluster.size(); next++) {
                for (int other : netlist.neighbours(cluster.get(next))) {
                    if (near.contains(other)) {
                        holds.add(other);
                    } else if (far.remove(other)) {
                        cluster.add(other);
                    }
                }
            }
            if (holds.size() > 1) {
                block.addAll(cluster);
            }
        }
        return block;
    }

    private Pattern pattern(List<Integer> nodes) {
        Shape shape = Shape.of(nodes.size(), (first, second) -> netlist.joins(nodes.get(first), nodes.get(second)));
        List<Integer> order = canonicalOrders.computeIfAbsent(shape, Shape::canonicalOrder);
        return new Pattern(
                shape.relabelled(order), order.stream().map(nodes::get).toList());
    }
}
