package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Features;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** What one iteration of a mapping takes. It is read off the mapping, whichever mapper made that. */
public record ScheduleMeasures(MappedLoop loop) {
    private Placement placement(int operation) {
        return loop.mapping().placements().get(operation);
    }

    private int finish(Operation operation) {
        Placement placement = placement(operation.index());
        return placement.time() + loop.fabric().latency(placement.pe(), operation);
    }

    private Edge edge(Route route) {
        return loop.graph().edges().get(route.edge());
    }

    public int length() {
        return loop.graph().operations().stream().mapToInt(this::finish).max().orElse(0);
    }

    /** A link that several routes of one value share counts once. */
    public long hops() {
        return loop.mapping().routes().stream()
                .flatMap(route -> route.steps().stream()
                        .filter(step -> step.kind() == Step.Kind.LINK)
                        .map(step -> Map.entry(edge(route).from(), step)))
                .distinct()
                .count();
    }

    public long spills() {
        return values(ScheduleMeasures::isSpilled);
    }

    /** The values that a later time division gets without global memory. */
    public long heldValues(NavigableSet<Integer> divisionStarts) {
        return values(route -> !isSpilled(route)
                && divisionStarts.floor(placement(edge(route).to()).time())
                        > placement(edge(route).from()).time());
    }

    private static boolean isSpilled(Route route) {
        return route.steps().stream().anyMatch(step -> step.kind() == Step.Kind.SPILL);
    }

    private long values(Predicate<Route> counts) {
        return loop.mapping().routes().stream()
                .filter(counts)
                .map(route -> edge(route).from())
                .distinct()
                .count();
    }

    /** The first issue of each of the fewest divisions: one ends as late as it can before a PE is needed again. */
    public NavigableSet<Integer> divisionStarts(Features.Divisions divisions) {
        NavigableSet<Integer> starts = new TreeSet<>(Set.of(0));
        Map<Integer, Integer> lastIssue = new HashMap<>();
        int ready = 0;
        int lastPause = 0;
        for (Operation operation : loop.graph().operations().stream()
                .sorted(Comparator.comparingInt(each -> placement(each.index()).time()))
                .toList()) {
            Placement place = placement(operation.index());
            lastPause = place.time() >= ready ? place.time() : lastPause;
            Integer before = lastIssue.put(place.pe(), place.time());
            if (before != null && before >= starts.last()) {
                starts.add(lastPause);
            }
            ready = Math.max(ready, finish(operation) + divisions.reconfigurationCycles());
        }
        return starts;
    }
}
