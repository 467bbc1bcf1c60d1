package dev.weft.formats;

import dev.weft.kernel.graph.Digraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses the edges that break a graph's cycles. Finding the fewest is NP-hard. So each strongly connected component
 * is ordered depth-first from each likely loop header in turn, the edges that run against the order are thinned to
 * those that are needed, and the first header with the fewest wins.
 */
public final class BackEdges {
    /** The node and edge visits that may go into improving on the first order, in a whole graph. */
    private static final long EFFORT = 20_000_000;

    private final Digraph graph;
    private final IntPredicate fixed;
    private final IntPredicate isPhi;
    private final BitSet entered = new BitSet();
    private long effortLeft = EFFORT;

    private BackEdges(Digraph graph, IntPredicate fixed, IntPredicate isPhi) {
        this.graph = graph;
        this.fixed = fixed;
        this.isPhi = isPhi;
    }

    /**
     * Returns edges without which the usable ones form no cycle.
     *
     * @param fixed the edges that must not be chosen, which must form no cycle of their own
     * @param isPhi the nodes that exist to receive a value from an earlier iteration
     */
    public static BitSet choose(Digraph graph, IntPredicate usable, IntPredicate fixed, IntPredicate isPhi) {
        BitSet chosen = new BitSet();
        graph.edges()
                .filter(edge -> usable.test(edge) && graph.from(edge) == graph.to(edge))
                .forEach(chosen::set);
        BackEdges search = new BackEdges(graph, fixed, isPhi);
        for (List<Integer> edges : search.edgesByComponent(edge -> usable.test(edge) && !chosen.get(edge))) {
            search.new Component(edges).bestCut().stream().map(edges::get).forEach(chosen::set);
        }
        return chosen;
    }

    private Collection<List<Integer>> edgesByComponent(IntPredicate usable) {
        int[] component = graph.components(usable);
        IntPredicate inside = edge -> component[graph.from(edge)] == component[graph.to(edge)];
        graph.edges().filter(inside.negate()).map(graph::to).forEach(entered::set);
        return graph.edges()
                .filter(usable.and(inside))
                .boxed()
                .collect(Collectors.groupingBy(edge -> component[graph.from(edge)], TreeMap::new, Collectors.toList()))
                .values();
    }

    /** A strongly connected component, numbered afresh so that work on it costs only its own size. */
    private final class Component {
        private final List<Integer> edges;
        private final int[] nodes;
        private final Digraph local;

        Component(List<Integer> edges) {
            this.edges = edges;
            this.nodes =
                    edges.stream().mapToInt(graph::from).sorted().distinct().toArray();
            this.local = new Digraph(
                    nodes.length,
                    localNumbers(edges.stream().mapToInt(graph::from)),
                    localNumbers(edges.stream().mapToInt(graph::to)));
        }

        private int[] localNumbers(IntStream ends) {
            return ends.map(node -> Arrays.binarySearch(nodes, node)).toArray();
        }

        BitSet bestCut() {
            List<Integer> headers = headers();
            BitSet best = cutFrom(headers.get(0));
            for (int i = 1; i < headers.size() && best.cardinality() > 1 && spendOnePass(); i++) {
                BitSet cut = cutFrom(headers.get(i));
                if (cut.cardinality() < best.cardinality()) {
                    best = cut;
                }
            }
            return best;
        }

        /** Of the nodes that a chosen edge could enter, the phis if there are any; the likeliest first. */
        private List<Integer> headers() {
            int[] targets =
                    local.edges().filter(edge -> !isFixed(edge)).map(local::to).toArray();
            int lastTarget = targets[targets.length - 1];
            boolean hasPhi = Arrays.stream(targets).anyMatch(node -> isPhi.test(nodes[node]));
            return Arrays.stream(targets)
                    .sorted()
                    .distinct()
                    .filter(node -> !hasPhi || isPhi.test(nodes[node]))
                    .boxed()
                    .sorted(Comparator.comparingInt(node -> -signsOfHeader(node, lastTarget)))
                    .toList();
        }

        /** A header tends to be fed from outside, to be named first, and to end the edge that is written last. */
        private int signsOfHeader(int node, int lastTarget) {
            return (entered.get(nodes[node]) ? 1 : 0) + (node == 0 ? 1 : 0) + (node == lastTarget ? 1 : 0);
        }

        private BitSet cutFrom(int header) {
            int[] position = positionsFrom(header);
            BitSet cut = new BitSet();
            local.edges()
                    .filter(edge -> position[local.from(edge)] > position[local.to(edge)])
                    .forEach(cut::set);
            int size = cut.cardinality();
            for (int edge = cut.nextSetBit(0); edge >= 0 && size > 1 && spendOnePass(); ) {
                if (local.path(local.to(edge), local.from(edge), other -> !cut.get(other))
                        .isEmpty()) {
                    cut.clear(edge);
                    size--;
                }
                edge = cut.nextSetBit(edge + 1);
            }
            return cut;
        }

        /** Reverse postorder, except that a node waits for those that reach it by a fixed edge. */
        private int[] positionsFrom(int header) {
            int[] postorder = local.postorder(header, new boolean[nodes.length], edge -> true);
            int[] rank = new int[nodes.length];
            for (int i = 0; i < postorder.length; i++) {
                rank[postorder[i]] = -i;
            }
            int[] awaited = new int[nodes.length];
            local.edges().filter(this::isFixed).forEach(edge -> awaited[local.to(edge)]++);
            PriorityQueue<Integer> ready = new PriorityQueue<>(Comparator.comparingInt(node -> rank[node]));
            Arrays.stream(postorder).filter(node -> awaited[node] == 0).forEach(ready::add);
            int[] position = new int[nodes.length];
            for (int next = 0; !ready.isEmpty(); next++) {
                int node = ready.poll();
                position[node] = next;
                for (int edge : local.outgoing(node)) {
                    if (isFixed(edge) && --awaited[local.to(edge)] == 0) {
                        ready.add(local.to(edge));
                    }
                }
            }
            return position;
        }

        private boolean isFixed(int edge) {
            return fixed.test(edges.get(edge));
        }

        private boolean spendOnePass() {
            effortLeft -= nodes.length + edges.size();
            return effortLeft > 0;
        }
    }
}
