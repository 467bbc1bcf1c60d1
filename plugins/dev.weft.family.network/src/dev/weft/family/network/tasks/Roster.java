package dev.weft.family.network.tasks;

import dev.weft.engine.family.Task;
import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Position;
import dev.weft.family.network.tasks.place.Problem;
import dev.weft.family.network.tasks.plan.Schedule;
import dev.weft.family.network.tasks.plan.Sharing;
import dev.weft.interconnect.RouterGraph;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A design's tasks by the names that pins give them, with their cores and their pins. */
final class Roster {
    private final Map<String, Entry> byName = new LinkedHashMap<>();
    private final List<List<Entry>> byApplication = new ArrayList<>();
    private final Map<String, Placed.Pinned> pins = new LinkedHashMap<>();
    private final Map<Position, Integer> sites = new LinkedHashMap<>();
    private final RouterGraph graph;
    private final int cores;

    /** A task, or a core of a core graph. */
    record Entry(String name, int application, TaskGraph.Node node, Schedule.Slot slot, int core, String kind) {}

    /** Where two applications have a task of the same name, all names start with their application's. */
    Roster(Sharing sharing, Ways ways) {
        graph = ways.graph();
        cores = sharing.graph().cores();
        IntStream.range(0, ways.sites()).forEach(site -> sites.put(ways.positionOf(site), site));
        List<String> plain = sharing.applications().stream()
                .flatMap(schedule -> schedule.graph().nodes().stream())
                .map(TaskGraph.Node::name)
                .toList();
        boolean clash = Set.copyOf(plain).size() < plain.size();
        for (Schedule schedule : sharing.applications()) {
            TaskGraph tasks = schedule.graph();
            int application = byApplication.size();
            List<Entry> entries = new ArrayList<>();
            for (TaskGraph.Node node : tasks.nodes()) {
                Entry entry = new Entry(
                        (clash ? tasks.name() + "." : "") + node.name(),
                        application,
                        node,
                        schedule.slots().get(entries.size()),
                        sharing.coreOf(application, entries.size()),
                        tasks.ofCores() ? TaskGraph.CORE : TaskGraph.TASK);
                if (byName.put(entry.name(), entry) != null) {
                    throw new ModelException(
                            node.location(),
                            "two tasks are named " + Wording.quote(entry.name()) + "; rename an application");
                }
                entries.add(entry);
            }
            byApplication.add(entries);
        }
    }

    /** Takes the design's pins, and refuses the first that cannot hold. */
    void pin(List<Task.PinRequest> requests, Diagnostics warnings) {
        Claims claims = new Claims();
        for (Task.PinRequest request : requests) {
            String name = request.operation();
            if (!byName.containsKey(name)) {
                warnings.warning(
                        request.location(),
                        "there is no task " + Wording.quote(name) + ", so this pin holds nothing"
                                + Wording.didYouMean(name, byName.keySet()));
                continue;
            }
            Position position = new Position(request.site(), request.time());
            Optional<String> fault = pins.containsKey(name)
                    ? Optional.of(Wording.quote(name) + " is already pinned on line "
                            + pins.get(name).location().line())
                    : claims.add(name, position);
            if (fault.isPresent()) {
                throw new ModelException(request.location(), fault.get());
            }
            pins.put(name, new Placed.Pinned(position, request.location()));
        }
    }

    /** Why pins cannot all hold, if they cannot. */
    Optional<String> conflict(Map<String, Position> wanted) {
        Claims claims = new Claims();
        for (Map.Entry<String, Position> pin : wanted.entrySet()) {
            Optional<String> fault = claims.add(pin.getKey(), pin.getValue());
            if (fault.isPresent()) {
                return fault;
            }
        }
        return Optional.empty();
    }

    /** Pins so far, by their cores and by their tiles. */
    private final class Claims {
        private final Map<Integer, Position> tileOfCore = new HashMap<>();
        private final Map<Position, String> holder = new HashMap<>();

        Optional<String> add(String name, Position position) {
            if (position.time().isPresent()) {
                return Optional.of("a task is pinned with no time; give it a `start` in its graph");
            }
            if (!sites.containsKey(position)) {
                return Optional.of("there is no tile with a terminal at " + position + "; the network has "
                        + Wording.count(graph.rows(), "row") + " and " + Wording.count(graph.cols(), "column")
                        + ", counted from 0");
            }
            int core = byName.get(name).core();
            Position earlier = tileOfCore.putIfAbsent(core, position);
            if (earlier != null && !earlier.equals(position)) {
                return Optional.of(Wording.quote(name) + " shares its core with " + Wording.quote(holder.get(earlier))
                        + ", which is pinned at " + earlier);
            }
            String other = holder.putIfAbsent(position, name);
            return other == null || byName.get(other).core() == core
                    ? Optional.empty()
                    : Optional.of(
                            "a tile holds one core, and that of " + Wording.quote(other) + " is pinned at " + position);
        }
    }

    Collection<Entry> all() {
        return byName.values();
    }

    List<Entry> of(int application) {
        return byApplication.get(application);
    }

    Entry named(String name) {
        return byName.get(name);
    }

    Map<String, Placed.Pinned> pins() {
        return pins;
    }

    /** In their order. */
    Map<Position, Integer> sites() {
        return sites;
    }

    /** By core: its site, or {@link Problem#NONE}. */
    int[] pinnedSites() {
        int[] pinned = new int[cores];
        Arrays.fill(pinned, Problem.NONE);
        pins.forEach((name, pin) -> pinned[byName.get(name).core()] = sites.get(pin.position()));
        return pinned;
    }
}
