package dev.weft.family.network.tasks.plan;

import dev.weft.kernel.graph.TaskGraph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * An application's tasks on its virtual cores, with no time for communication.
 *
 * @param slots by task
 * @param waits whether a task waits for its inputs, as a core of a core graph does not
 */
public record Schedule(TaskGraph graph, List<Slot> slots, int cores, boolean waits) {
    /** Where and when a task runs. */
    public record Slot(int core, long start, int cycles) {
        public long end() {
            return start + cycles;
        }
    }

    public long length() {
        return slots.stream().mapToLong(Slot::end).max().orElse(0);
    }

    public int coreOf(int task) {
        return slots.get(task).core();
    }

    /** For each core, its tasks in the order in which they run. */
    public List<List<Integer>> tasksByCore() {
        List<List<Integer>> tasks = IntStream.range(0, cores)
                .<List<Integer>>mapToObj(core -> new ArrayList<>())
                .toList();
        IntStream.range(0, slots.size())
                .boxed()
                .sorted(Comparator.comparingLong(task -> slots.get(task).start()))
                .forEach(task -> tasks.get(coreOf(task)).add(task));
        return tasks;
    }

    /** Edges within a core vanish, and those between the same two cores add up. */
    public CoreGraph coreGraph() {
        Map<Long, CoreGraph.Bond> bonds = new TreeMap<>();
        for (TaskGraph.Flow flow : graph.flows()) {
            if (coreOf(flow.from()) != coreOf(flow.to()) && flow.weight().signum() > 0) {
                CoreGraph.Bond bond =
                        CoreGraph.Bond.of(coreOf(flow.from()), coreOf(flow.to()), flow.weight(), BigDecimal.ZERO);
                bonds.merge(bond.key(), bond, CoreGraph.Bond::plus);
            }
        }
        return new CoreGraph(cores, List.copyOf(bonds.values()));
    }

    /** By core. */
    public List<Optional<String>> types() {
        return tasksByCore().stream()
                .map(tasks -> graph.nodes().get(tasks.get(0)).type())
                .toList();
    }
}
