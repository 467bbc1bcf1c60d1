package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ranks the operations of one iteration. An operation's time is its least latency on any PE. */
public final class Priorities {
    private final DataflowGraph graph;
    private final int[] duration;
    private final int[] earliest;
    private final int[] toEnd;
    private final int[] group;
    private final int[] groupPath;
    private final int[] topological;

    public Priorities(DataflowGraph graph, Fabric fabric) {
        this.graph = graph;
        List<PeType> types = fabric.pes().stream().distinct().toList();
        duration = graph.operations().stream()
                .mapToInt(operation -> types.stream()
                        .filter(type -> type.supports(operation.opcode()))
                        .mapToInt(type -> fabric.latency(type, operation))
                        .min()
                        .orElseThrow())
                .toArray();
        List<Edge> edges = graph.edges().stream().filter(Priorities::isWithin).toList();
        int[] from = edges.stream().mapToInt(Edge::from).toArray();
        int[] to = edges.stream().mapToInt(Edge::to).toArray();
        Digraph backwards = new Digraph(graph.size(), to, from);
        boolean[] seen = new boolean[graph.size()];
        topological = all().flatMap(root -> Arrays.stream(backwards.postorder(root, seen, any -> true)))
                .toArray();
        earliest = new int[graph.size()];
        toEnd = new int[graph.size()];
        measurePaths();
        group = new Digraph(graph.size(), joined(from, to), joined(to, from)).components(any -> true);
        groupPath = new int[graph.size()];
        all().forEach(operation -> groupPath[group[operation]] =
                Math.max(groupPath[group[operation]], duration[operation] + toEnd[operation]));
    }

    /** Whether both ends belong to one iteration. */
    static boolean isWithin(Edge edge) {
        return edge.distance() == 0;
    }

    private static int[] joined(int[] first, int[] second) {
        return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }

    private IntStream all() {
        return IntStream.range(0, graph.size());
    }

    private void measurePaths() {
        for (int operation : topological) {
            for (Edge edge : graph.incoming(operation)) {
                if (isWithin(edge)) {
                    earliest[operation] = Math.max(earliest[operation], earliest[edge.from()] + delay(edge));
                }
            }
        }
        for (int i = topological.length - 1; i >= 0; i--) {
            int operation = topological[i];
            for (Edge edge : graph.outgoing(operation)) {
                if (isWithin(edge)) {
                    int path = delay(edge) + duration[edge.to()] + toEnd[edge.to()];
                    toEnd[operation] = Math.max(toEnd[operation], path - duration[operation]);
                }
            }
        }
    }

    private int delay(Edge edge) {
        return edge.carriesValue() ? duration[edge.from()] : 1;
    }

    /** The cycles that an iteration takes with unlimited PEs and free communication. */
    public int criticalPath() {
        return Arrays.stream(groupPath).max().orElse(0);
    }

    /** The longest path from the operation's end to the end of its group. */
    int toEnd(int operation) {
        return toEnd[operation];
    }

    int slack(int operation, ListOptions.Slack kind) {
        int before = kind == ListOptions.Slack.CLASSICAL ? earliest[operation] : 0;
        return groupPath[group[operation]] - before - duration[operation] - toEnd[operation];
    }

    int degree(int operation) {
        return (int) Stream.concat(graph.incoming(operation).stream(), graph.outgoing(operation).stream())
                .filter(Priorities::isWithin)
                .count();
    }

    /** All operations, the most urgent first. */
    List<Integer> flat(ListOptions.Slack kind) {
        int[] degrees = all().map(this::degree).toArray();
        return all().boxed()
                .sorted(Comparator.<Integer>comparingInt(operation -> -toEnd[operation])
                        .thenComparingInt(operation -> slack(operation, kind))
                        .thenComparingInt(operation -> -degrees[operation]))
                .toList();
    }

    /** A list for each weakly connected component, that with the longest critical path first. */
    List<List<Integer>> grouped(ListOptions.Slack kind) {
        Map<Integer, List<Integer>> groups = new LinkedHashMap<>();
        all().forEach(operation -> groups.computeIfAbsent(group[operation], any -> new ArrayList<>()));
        flat(kind).forEach(operation -> groups.get(group[operation]).add(operation));
        return groups.values().stream()
                .sorted(Comparator.comparingInt(members -> -groupPath[group[members.get(0)]]))
                .toList();
    }

    /** All operations, first those that must issue soonest for the pins' times to hold. */
    List<Integer> byDeadline(ListOptions.Slack kind, List<Pin> pins) {
        long[] latest = new long[graph.size()];
        Arrays.fill(latest, Long.MAX_VALUE);
        pins.forEach(pin -> pin.time().ifPresent(time -> latest[pin.operation()] = time));
        for (int i = topological.length - 1; i >= 0; i--) {
            for (Edge edge : graph.outgoing(topological[i])) {
                if (isWithin(edge) && latest[edge.to()] != Long.MAX_VALUE) {
                    latest[edge.from()] = Math.min(latest[edge.from()], latest[edge.to()] - delay(edge));
                }
            }
        }
        return flat(kind).stream()
                .sorted(Comparator.comparingLong(operation -> latest[operation]))
                .toList();
    }
}
