package dev.weft.family.network.tasks.plan;

import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.TaskGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * List scheduling onto virtual cores: in the order of their earliest starts, each task goes to the core that is free
 * first. Tasks with a type share the one core of that type, and the others share a pool.
 */
public final class Scheduler {
    private final TaskGraph graph;
    private final Digraph structure;
    private final int[] cycles;
    private final int[] order;
    private final int untyped;

    /** The graph has no cycle. */
    public Scheduler(TaskGraph graph, int usualCycles) {
        this.graph = graph;
        structure = graph.structure();
        cycles = graph.nodes().stream()
                .mapToInt(node -> node.cycles().orElse(usualCycles))
                .toArray();
        untyped = (int)
                graph.nodes().stream().filter(node -> node.type().isEmpty()).count();
        long[] earliest = earliestStarts();
        order = IntStream.range(0, cycles.length)
                .boxed()
                .sorted(Comparator.comparingLong(task -> earliest[task]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** A core for each node, none of which waits for another. */
    public static Schedule steady(TaskGraph graph, int usualCycles) {
        List<Schedule.Slot> slots = new ArrayList<>();
        graph.nodes()
                .forEach(node -> slots.add(new Schedule.Slot(
                        slots.size(), node.start(), node.cycles().orElse(usualCycles))));
        return new Schedule(graph, slots, slots.size(), false);
    }

    /** A core for each task. */
    public Schedule apart() {
        long[] earliest = earliestStarts();
        List<Schedule.Slot> slots = IntStream.range(0, cycles.length)
                .mapToObj(task -> new Schedule.Slot(task, earliest[task], cycles[task]))
                .toList();
        return new Schedule(graph, slots, slots.size(), true);
    }

    private long[] earliestStarts() {
        long[] earliest = releases();
        boolean[] seen = new boolean[cycles.length];
        int[] postorder = IntStream.range(0, cycles.length)
                .flatMap(root -> Arrays.stream(structure.postorder(root, seen, edge -> true)))
                .toArray();
        for (int i = postorder.length - 1; i >= 0; i--) {
            delayTargets(postorder[i], earliest[postorder[i]] + cycles[postorder[i]], earliest);
        }
        return earliest;
    }

    private long[] releases() {
        return graph.nodes().stream().mapToLong(TaskGraph.Node::start).toArray();
    }

    private void delayTargets(int task, long end, long[] ready) {
        for (int edge : structure.outgoing(task)) {
            ready[structure.to(edge)] = Math.max(ready[structure.to(edge)], end);
        }
    }

    /** With as many cores as it can use. */
    public Schedule fastest() {
        return withPool(untyped);
    }

    /** With the smallest pool that meets a deadline, which must be one that {@link #fastest} meets. */
    public Schedule smallest(long deadline) {
        long work = IntStream.range(0, cycles.length)
                .filter(task -> graph.nodes().get(task).type().isEmpty())
                .mapToLong(task -> cycles[task])
                .sum();
        // More cores can make a list schedule longer, so no size may be skipped.
        for (int pool = (int) Math.max(1, work / deadline); ; pool++) {
            Optional<Schedule> schedule = attempt(pool, deadline);
            if (schedule.isPresent()) {
                return schedule.get();
            }
        }
    }

    public Schedule withPool(int pool) {
        return attempt(pool, Long.MAX_VALUE).orElseThrow();
    }

    private Optional<Schedule> attempt(int wantedPool, long deadline) {
        int pool = Math.min(wantedPool, untyped);
        long[] free = new long[cycles.length];
        Queue<Integer> idle = new PriorityQueue<>(
                Comparator.<Integer>comparingLong(core -> free[core]).thenComparingInt(core -> core));
        IntStream.range(0, pool).forEach(idle::add);
        Map<String, Integer> typed = new HashMap<>();
        long[] ready = releases();
        Schedule.Slot[] slots = new Schedule.Slot[cycles.length];
        for (int task : order) {
            Optional<String> type = graph.nodes().get(task).type();
            int core = type.isEmpty() ? idle.remove() : typed.computeIfAbsent(type.get(), any -> pool + typed.size());
            slots[task] = new Schedule.Slot(core, Math.max(ready[task], free[core]), cycles[task]);
            free[core] = slots[task].end();
            if (free[core] > deadline) {
                return Optional.empty();
            }
            if (type.isEmpty()) {
                idle.add(core);
            }
            delayTargets(task, free[core], ready);
        }
        return Optional.of(new Schedule(graph, List.of(slots), pool + typed.size(), true));
    }
}
