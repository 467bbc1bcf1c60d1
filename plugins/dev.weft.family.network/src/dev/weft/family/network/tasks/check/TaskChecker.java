package dev.weft.family.network.tasks.check;

import dev.weft.interconnect.RouterGraph;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks where and when tasks run. It shares no code with what schedules, merges or places them. */
public final class TaskChecker {
    private final RouterGraph network;
    private final List<String> faults = new ArrayList<>();
    private final Map<Integer, Integer> coreAtRouter = new HashMap<>();
    private final Map<Integer, Integer> routerOfCore = new HashMap<>();

    /**
     * What a mapping says of one task.
     *
     * @param pin the row and column that the user wants, or nothing
     */
    public record Seat(int core, int router, long start, long end, List<Integer> pin) {}

    public TaskChecker(RouterGraph network) {
        this.network = network;
    }

    /** The seats are by task. */
    public void check(TaskGraph graph, List<Seat> seats, boolean waits) {
        Map<Integer, Long> busyUntil = new HashMap<>();
        IntStream.range(0, seats.size())
                .boxed()
                .sorted(Comparator.comparingLong(task -> seats.get(task).start()))
                .forEach(task -> {
                    Seat seat = seats.get(task);
                    TaskGraph.Node node = graph.nodes().get(task);
                    checkTile(node.name(), seat);
                    require(seat.start() >= node.start(), node.name(), "starts before its `start`");
                    require(seat.end() - seat.start() >= node.cycles().orElse(1), node.name(), "has too little time");
                    require(
                            seat.start() >= busyUntil.getOrDefault(seat.router(), 0L),
                            node.name(),
                            "starts on a busy tile");
                    busyUntil.merge(seat.router(), seat.end(), Math::max);
                });
        for (TaskGraph.Flow flow : graph.flows()) {
            require(
                    !waits
                            || seats.get(flow.to()).start()
                                    >= seats.get(flow.from()).end(),
                    graph.nodes().get(flow.to()).name(),
                    "starts before one of its inputs is made");
        }
    }

    private void checkTile(String name, Seat seat) {
        int router = seat.router();
        require(router >= 0 && router < network.routers() && network.terminalsAt(router) > 0, name, "has no terminal");
        require(
                coreAtRouter.computeIfAbsent(router, any -> seat.core()) == seat.core(),
                name,
                "is on another core's tile");
        require(routerOfCore.computeIfAbsent(seat.core(), any -> router) == router, name, "is not where its core is");
        require(
                seat.pin().isEmpty() || seat.pin().equals(List.of(network.row(router), network.col(router))),
                name,
                "is not at its pin");
    }

    private void require(boolean holds, String task, String fault) {
        if (!holds) {
            faults.add(Wording.quote(task) + " " + fault);
        }
    }

    public List<String> faults() {
        return List.copyOf(faults);
    }
}
