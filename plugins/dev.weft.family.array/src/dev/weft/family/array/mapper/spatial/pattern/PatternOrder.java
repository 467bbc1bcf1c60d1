package dev.weft.family.array.mapper.spatial.pattern;

import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Orders patterns into the levels of a search tree, so that cycles close, and wrong choices fail, early. */
public final class PatternOrder {
    private static final int UNCOVERED = -1;

    private final Netlist netlist;
    private final List<Pattern> groups;
    private final List<Integer> covered = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();

    /** For each covered node, the pinned or first node from which the patterns have grown to it. */
    private final int[] origin;

    /**
     * One level.
     *
     * @param pattern empty where a node begins a part of the graph that no wire joins to the parts before
     * @param fresh the nodes that it places
     */
    public record Step(Optional<Pattern> pattern, List<Integer> fresh) {}

    private PatternOrder(Netlist netlist, List<Pattern> groups) {
        this.netlist = netlist;
        this.groups = groups;
        origin = new int[netlist.size()];
        Arrays.fill(origin, UNCOVERED);
    }

    /**
     * Covers every node that is not pinned.
     *
     * @param groups the patterns beside single edges, the largest first
     */
    public static List<Step> of(
            Netlist netlist, List<Pattern> groups, List<Integer> pinned, Cancellation cancellation) {
        PatternOrder order = new PatternOrder(netlist, groups);
        pinned.forEach(node -> order.cover(node, node));
        while (order.covered.size() < netlist.size()) {
            cancellation.check();
            order.bridge().or(order::loop).or(order::attached).ifPresentOrElse(order::add, order::begin);
        }
        return order.steps;
    }

    private boolean isCovered(int node) {
        return origin[node] != UNCOVERED;
    }

    private void cover(int node, int from) {
        origin[node] = from;
        covered.add(node);
    }

    private void add(Pattern pattern) {
        List<Integer> fresh =
                pattern.nodes().stream().filter(node -> !isCovered(node)).toList();
        int from = origins(pattern).findFirst().orElseThrow();
        fresh.forEach(node -> cover(node, from));
        steps.add(new Step(Optional.of(pattern), fresh));
    }

    private IntStream origins(Pattern pattern) {
        return pattern.nodes().stream().filter(this::isCovered).mapToInt(node -> origin[node]);
    }

    private void begin() {
        int root = groups.stream()
                .filter(group -> origins(group).count() == 0)
                .map(group -> group.nodes().get(0))
                .findFirst()
                .orElseGet(() -> IntStream.range(0, netlist.size())
                        .filter(node -> !isCovered(node))
                        .boxed()
                        .max(Comparator.comparingInt(node -> netlist.neighbours(node).length))
                        .orElseThrow());
        cover(root, root);
        steps.add(new Step(Optional.empty(), List.of(root)));
        open().filter(group -> group.nodes().contains(root)).findFirst().ifPresent(this::add);
    }

    /** No arrangement need fit nodes that have grown from different pins, so a router must join those. */
    private Stream<Pattern> open() {
        return groups.stream()
                .filter(group -> !group.nodes().stream().allMatch(this::isCovered))
                .filter(group -> origins(group).distinct().count() == 1);
    }

    private Optional<Pattern> bridge() {
        return open().filter(group -> origins(group).count() > 1).findFirst();
    }

    private Pattern largestWith(int old, int fresh) {
        return open().filter(
                        group -> group.nodes().contains(old) && group.nodes().contains(fresh))
                .findFirst()
                .orElseGet(() -> Pattern.edge(old, fresh));
    }

    /** The first pattern on the shortest way through uncovered nodes that leaves the covered ones and comes back. */
    private Optional<Pattern> loop() {
        int[] depth = new int[netlist.size()];
        int[][] exit = new int[netlist.size()][];
        List<Integer> queue = new ArrayList<>(covered);
        int[] best = null;
        int shortest = Integer.MAX_VALUE;
        for (int next = 0; next < queue.size(); next++) {
            int node = queue.get(next);
            for (int other : netlist.neighbours(node)) {
                if (isCovered(other)) {
                    continue;
                }
                if (exit[other] == null) {
                    exit[other] = isCovered(node) ? new int[] {node, other} : exit[node];
                    depth[other] = depth[node] + 1;
                    queue.add(other);
                } else if (exit[other] != exit[node] && depth[node] + depth[other] < shortest) {
                    shortest = depth[node] + depth[other];
                    best = exit[other];
                }
            }
        }
        return Optional.ofNullable(best).map(edge -> largestWith(edge[0], edge[1]));
    }

    private Optional<Pattern> attached() {
        for (int old : covered) {
            Optional<Pattern> largest = Arrays.stream(netlist.neighbours(old))
                    .filter(node -> !isCovered(node))
                    .mapToObj(fresh -> largestWith(old, fresh))
                    .max(Comparator.comparingInt(pattern -> pattern.shape().size()));
            if (largest.isPresent()) {
                return largest;
            }
        }
        return Optional.empty();
    }
}
