package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds when the operations of a layout issue. A value waits first in the last output register on its way, for less
 * than an II, and then in its consumer's input buffers. So each edge bounds the time between its ends from both sides,
 * and the times are longest paths.
 */
final class Timetable {
    private final MappingProblem problem;
    private final DataflowGraph graph;
    private final Layout layout;
    private final Cancellation cancellation;

    /** For each edge, the least cycles from its source's issue to its target's. */
    private final int[] delays;

    Timetable(MappingProblem problem, Layout layout, Cancellation cancellation) {
        this.problem = problem;
        this.layout = layout;
        this.cancellation = cancellation;
        graph = problem.graph();
        delays = graph.edges().stream()
                .mapToInt(edge -> !edge.carriesValue()
                        ? 1
                        : problem.fabric().latency(layout.pes().get(edge.from()), graph.operation(edge.from()))
                                + layout.way(edge).size())
                .toArray();
    }

    /** An II at which an iteration can end before the next one starts, so that a higher one gains nothing. */
    long sequentialIi() {
        return 1
                + Arrays.stream(delays).asLongStream().sum()
                + problem.pins().stream()
                        .mapToInt(pin -> pin.time().orElse(0))
                        .max()
                        .orElse(0);
    }

    /** Times that fit the buffers. Where a PE's operands need too many together, the longest wait is cut. */
    Optional<long[]> at(int ii) {
        int[] allowed =
                graph.edges().stream().mapToInt(edge -> buffers(edge.to())).toArray();
        while (true) {
            Optional<long[]> times = earliest(ii, allowed);
            if (times.isEmpty() || !tighten(times.get(), ii, allowed)) {
                return times;
            }
        }
    }

    /** Whether there would be times if values could wait for as long as they like. */
    boolean lacksOnlyBuffers(int ii) {
        int[] unlimited = new int[delays.length];
        Arrays.fill(unlimited, Integer.MAX_VALUE);
        return earliest(ii, unlimited).isPresent();
    }

    private int buffers(int operation) {
        return problem.fabric().pe(layout.pes().get(operation)).inputBuffers();
    }

    private long wait(Edge edge, long[] times, int ii) {
        return times[edge.to()] + (long) edge.distance() * ii - times[edge.from()] - delays[edge.index()];
    }

    private boolean tighten(long[] times, int ii, int[] allowed) {
        boolean tightened = false;
        for (int operation = 0; operation < graph.size(); operation++) {
            Map<Integer, Long> byProducer = new HashMap<>();
            Edge longest = null;
            for (Edge edge : graph.incoming(operation)) {
                if (edge.carriesValue()) {
                    byProducer.merge(edge.from(), wait(edge, times, ii) / ii, Math::max);
                    longest = longest == null || wait(edge, times, ii) > wait(longest, times, ii) ? edge : longest;
                }
            }
            if (byProducer.values().stream().mapToLong(Long::longValue).sum() > buffers(operation)) {
                allowed[longest.index()] = (int) (wait(longest, times, ii) / ii) - 1;
                tightened = true;
            }
        }
        return tightened;
    }

    private Optional<long[]> earliest(int ii, int[] allowed) {
        long[] times = new long[graph.size()];
        problem.pins().forEach(pin -> times[pin.operation()] = pin.time().orElse(0));
        for (int round = 0; round <= graph.size(); round++) {
            cancellation.check();
            boolean settled = true;
            for (Edge edge : graph.edges()) {
                long wait = wait(edge, times, ii);
                long longest = edge.carriesValue() ? (allowed[edge.index()] + 1L) * ii - 1 : Long.MAX_VALUE;
                if (wait < 0) {
                    times[edge.to()] -= wait;
                } else if (wait > longest) {
                    times[edge.from()] += wait - longest;
                }
                settled &= wait >= 0 && wait <= longest;
            }
            if (settled) {
                return Optional.of(times).filter(this::keepsPins);
            }
        }
        return Optional.empty();
    }

    private boolean keepsPins(long[] times) {
        return problem.pins().stream()
                .allMatch(pin -> pin.time().isEmpty() || pin.time().getAsInt() == times[pin.operation()]);
    }

    LoopMapping mapping(int ii, long[] times, Map<Link, Integer> links) {
        List<Placement> placements = IntStream.range(0, graph.size())
                .mapToObj(operation -> new Placement(layout.pes().get(operation), (int) times[operation]))
                .toList();
        List<Route> routes = graph.edges().stream()
                .filter(Edge::carriesValue)
                .map(edge -> route(edge, ii, times, links))
                .toList();
        return new LoopMapping(ii, placements, routes);
    }

    private Route route(Edge edge, int ii, long[] times, Map<Link, Integer> links) {
        List<Step> steps = new ArrayList<>();
        int at = layout.pes().get(edge.from());
        int consumer = layout.pes().get(edge.to());
        int time = (int) times[edge.from()]
                + delays[edge.index()]
                - layout.way(edge).size();
        int due = (int) times[edge.to()] + edge.distance() * ii;
        steps.add(new Step(Step.Kind.OUTPUT, at, time));
        for (int passgate : layout.way(edge)) {
            steps.add(new Step(Step.Kind.LINK, links.get(new Link(at, passgate)), time));
            steps.add(new Step(Step.Kind.MOVE, passgate, time));
            steps.add(new Step(Step.Kind.OUTPUT, passgate, ++time));
            at = passgate;
        }
        int overwritten = time + ii;
        while (time < due && time + 1 < overwritten) {
            steps.add(new Step(Step.Kind.OUTPUT, at, ++time));
        }
        if (at != consumer) {
            steps.add(new Step(Step.Kind.LINK, links.get(new Link(at, consumer)), time));
        }
        while (time < due) {
            steps.add(new Step(Step.Kind.INPUT, consumer, ++time));
        }
        return new Route(edge.index(), steps);
    }
}
