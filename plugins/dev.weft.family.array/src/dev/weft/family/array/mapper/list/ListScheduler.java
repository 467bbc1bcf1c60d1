package dev.weft.family.array.mapper.list;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** One pass over priority lists: each is scheduled cycle by cycle, from the start of the current time division. */
final class ListScheduler {
    /** The most contexts that any array has. */
    private static final int MOST_CYCLES = 1 << 16;

    private static final int LONGEST_STAY = 1 << 20;

    private final DataflowGraph graph;
    private final Fabric fabric;
    private final Runnable poll;
    private final Pins pins;
    private final Timetable table;
    private final FreePes free;
    private final Placer placer;
    private final int[] awaited;
    private final int[] rank;
    private final NavigableSet<Integer> ready;
    private final boolean hasPins;

    /** The poll throws to end the pass. */
    ListScheduler(MappingProblem problem, ListOptions options, long seed, Runnable poll) {
        graph = problem.graph();
        fabric = problem.fabric();
        this.poll = poll;
        pins = new Pins(problem);
        hasPins = !problem.pins().isEmpty();
        table = new Timetable(graph, fabric);
        free = new FreePes(problem, pins, table);
        placer = new Placer(problem, options, pins, table, seed);
        awaited = new int[graph.size()];
        graph.edges().stream().filter(Priorities::isWithin).forEach(edge -> awaited[edge.to()]++);
        rank = new int[graph.size()];
        ready = new TreeSet<>(Comparator.comparingInt(operation -> rank[operation]));
    }

    /** No edge of one iteration may join two lists. */
    LoopMapping schedule(List<List<Integer>> lists) {
        pins.reserve(table);
        lists.forEach(this::scheduleList);
        int ii = interval();
        if (ii > fabric.contexts()) {
            throw new ModelException(
                    graph.location(),
                    "the list schedule takes " + ii + " cycles, but `contexts` is " + fabric.contexts()
                            + "; raise `contexts` to at least " + ii);
        }
        return new LoopMapping(
                ii,
                IntStream.range(0, graph.size()).mapToObj(table::placement).toList(),
                graph.edges().stream()
                        .filter(Edge::carriesValue)
                        .map(edge -> new Route(edge.index(), table.steps(transfer(edge, ii))))
                        .toList());
    }

    private void scheduleList(List<Integer> list) {
        IntStream.range(0, list.size()).forEach(place -> rank[list.get(place)] = place);
        list.stream().filter(operation -> awaited[operation] == 0).forEach(ready::add);
        for (int cycle = free.divisionStart(); !ready.isEmpty(); cycle++) {
            poll.run();
            if (ready.stream().allMatch(operation -> free.of(graph.operation(operation)).length == 0)) {
                free.openDivision();
                cycle = free.divisionStart();
            }
            if (cycle >= MOST_CYCLES) {
                throw new ModelException(
                        graph.location(),
                        "the list schedule takes more than " + MOST_CYCLES
                                + " cycles, which no configuration memory holds; use more PEs or a shorter loop");
            }
            for (Integer operation = ready.first();
                    operation != null && (hasPins || free.anyAt(cycle));
                    operation = ready.higher(operation)) {
                if (tries(operation, cycle)) {
                    release(operation);
                }
            }
        }
    }

    private boolean tries(int operation, int cycle) {
        boolean timed = pins.isTimed(operation);
        if (timed && cycle < pins.time(operation)) {
            return false;
        }
        int[] pes = free.of(graph.operation(operation));
        boolean placed = pes.length > 0
                && (!timed || cycle == pins.time(operation))
                && tooLate(operation, cycle).isEmpty()
                && placer.place(operation, pes, free.divisionStart(), cycle);
        if (timed && !placed) {
            throw pins.missed(operation, whyMissed(operation, pes));
        }
        return placed;
    }

    /** An edge whose source has not issued before the cycle. */
    private Optional<Edge> tooLate(int operation, int cycle) {
        for (Edge edge : graph.incoming(operation)) {
            if (Priorities.isWithin(edge) && table.placement(edge.from()).time() >= cycle) {
                return Optional.of(edge);
            }
        }
        return Optional.empty();
    }

    private String whyMissed(int operation, int[] pes) {
        int time = pins.time(operation);
        Optional<Edge> late = tooLate(operation, time);
        if (late.isPresent()) {
            int source = late.get().from();
            return "it follows " + Wording.quote(graph.operation(source).name()) + ", which issues at time "
                    + table.placement(source).time();
        } else if (pes.length == 0) {
            return "its PE has another operation in that time division";
        } else if (time < free.divisionStart()) {
            return "its time division begins in cycle " + free.divisionStart();
        }
        return placer.hindrance(operation, pes[0], free.divisionStart(), time);
    }

    private void release(int operation) {
        ready.remove(operation);
        free.give(operation);
        for (Edge edge : graph.outgoing(operation)) {
            if (Priorities.isWithin(edge) && --awaited[edge.to()] == 0) {
                ready.add(edge.to());
            }
        }
    }

    /** The next iteration waits for the first division to be configured again, and for what this one hands it. */
    private int interval() {
        int ii = Math.max(1, table.horizon());
        if (free.divisionStart() > 0) {
            ii += fabric.features().divisions().orElseThrow().reconfigurationCycles();
        }
        for (Edge edge : graph.edges()) {
            if (edge.carriesValue() && !Priorities.isWithin(edge)) {
                int wait = table.finish(edge.from())
                        + fabric.features().spills().orElseThrow().delay()
                        - table.placement(edge.to()).time();
                ii = Math.max(ii, -Math.floorDiv(-wait, edge.distance()));
            }
        }
        return ii;
    }

    /** A value for a later iteration passes through global memory. */
    private Transfer transfer(Edge edge, int ii) {
        if (Priorities.isWithin(edge)) {
            return placer.transfer(edge);
        }
        Placement consumer = table.placement(edge.to());
        long use = consumer.time() + (long) edge.distance() * ii;
        if (use > LONGEST_STAY) {
            Operation producer = graph.operation(edge.from());
            throw new ModelException(
                    producer.location(),
                    Wording.quote(producer.name()) + " is used " + edge.distance()
                            + " iterations later, but a value is kept for at most " + LONGEST_STAY + " cycles");
        }
        return Transfer.spilled(edge.from(), table.finish(edge.from()), consumer.pe(), (int) use);
    }
}
