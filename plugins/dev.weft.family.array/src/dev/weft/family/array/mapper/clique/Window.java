package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.bound.LongestPaths;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Cancellation;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The times that dependences and pins allow at one II. */
final class Window {
    private static final int OPEN = 1 << 28;

    private final int[] first;
    private final int[] last;
    private final boolean anchored;

    private Window(int[] first, int[] last, boolean anchored) {
        this.first = first;
        this.last = last;
        this.anchored = anchored;
    }

    /** The earliest times, or a recurrence that allows none. */
    static LongestPaths paths(Instance instance, int ii, Cancellation cancellation) {
        DataflowGraph graph = instance.graph;
        long[] release = IntStream.range(0, graph.size())
                .mapToLong(operation -> instance.pinnedTime(operation).orElse(0))
                .toArray();
        return new LongestPaths(
                graph, graph.edges().stream().mapToInt(instance::delay).toArray(), ii, release, cancellation);
    }

    /** An operation that is pinned to a time before its inputs can be there. */
    static OptionalInt pinnedTooEarly(Instance instance, LongestPaths paths) {
        return IntStream.range(0, instance.graph.size())
                .filter(operation ->
                        instance.pinnedTime(operation).stream().anyMatch(time -> time < paths.time(operation)))
                .findFirst();
    }

    /** Empty if no schedule has this II. */
    static Optional<Window> of(Instance instance, int ii, Cancellation cancellation) {
        LongestPaths paths = paths(instance, ii, cancellation);
        if (!paths.cycle().isEmpty() || pinnedTooEarly(instance, paths).isPresent()) {
            return Optional.empty();
        }
        int size = instance.graph.size();
        int[] last = IntStream.range(0, size)
                .map(operation -> instance.pinnedTime(operation).orElse(OPEN))
                .toArray();
        boolean anchored = instance.hasPinnedTimes();
        int[] order = LongestPaths.dependenceOrder(instance.graph);
        for (boolean changed = anchored; changed; ) {
            changed = false;
            for (int position = size - 1; position >= 0; position--) {
                for (Edge edge : instance.graph.incoming(order[position])) {
                    int limit = last[edge.to()] + edge.distance() * ii - instance.delay(edge);
                    changed |= limit < last[edge.from()];
                    last[edge.from()] = Math.min(last[edge.from()], limit);
                }
            }
        }
        return Optional.of(new Window(
                IntStream.range(0, size)
                        .map(operation -> (int) paths.time(operation))
                        .toArray(),
                last,
                anchored));
    }

    /** As soon as possible, from time 0. */
    int[] soonest() {
        return first;
    }

    int earliest(int operation) {
        return anchored ? first[operation] : -OPEN;
    }

    int latest(int operation) {
        return last[operation];
    }
}
