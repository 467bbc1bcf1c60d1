package dev.weft.family.array.mapper.list;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.ArrayMapper;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.Cycle;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Resource-aware list scheduling of acyclic graphs on bufferless routers, after Kim, Hong, Kim and Kang (2009). It
 * ranks the operations once, and then fixes each one's PE, cycle and routes together. Iterations do not overlap.
 */
public final class ListMapper implements ArrayMapper {
    private final ListOptions options;

    public ListMapper(ListOptions options) {
        this.options = options;
    }

    @Override
    public Optional<String> objection(MappingProblem problem) {
        return cycle(problem).or(() -> unfitHardware(problem.fabric())).or(() -> carriedValue(problem.graph()));
    }

    /** An ordering between iterations holds by itself, and so closes no cycle. */
    private static Optional<String> cycle(MappingProblem problem) {
        DataflowGraph graph = problem.graph();
        List<Edge> edges = graph.edges();
        Digraph digraph = new Digraph(
                graph.size(),
                edges.stream().mapToInt(Edge::from).toArray(),
                edges.stream().mapToInt(Edge::to).toArray());
        String advice = problem.fabric().features().divisions().isPresent()
                ? ", which only `modulo` maps, and only with `time_divisions = false`"
                : "";
        return Cycle.find(digraph, edge -> edges.get(edge).carriesValue() || Priorities.isWithin(edges.get(edge)))
                .map(cycle -> "it takes acyclic graphs, and "
                        + cycle.spell(operation -> graph.operation(operation).name()) + " is a cycle" + advice);
    }

    private Optional<String> unfitHardware(Fabric fabric) {
        Features features = fabric.features();
        if (fabric.routing() != Routing.BUFFERLESS) {
            return Optional.of("it needs `routing = bufferless`");
        }
        Features.Spills spills = features.spills().orElseThrow();
        if (!features.equals(Features.NONE.withMemory(features.memory()).withRouters(spills, features.divisions()))) {
            return Optional.of("it knows plain `registers`, but no register files as parts and no row buses");
        }
        if (options.variant() == ListOptions.Variant.SHARED_STORE
                && (spills.delay() > 0 || features.divisions().isPresent())) {
            return Optional.of("it needs a global memory that takes no time, and no time divisions, as `Vliw` has");
        }
        return Optional.empty();
    }

    private Optional<String> carriedValue(DataflowGraph graph) {
        boolean mustAvoidMemory = !options.allowsSpills() && options.variant() != ListOptions.Variant.SHARED_STORE;
        return graph.edges().stream()
                .filter(edge -> mustAvoidMemory && edge.carriesValue() && !Priorities.isWithin(edge))
                .findFirst()
                .map(edge -> Wording.quote(graph.operation(edge.from()).name())
                        + " reaches a later iteration through global memory, which needs `allow_spills = true`");
    }

    @Override
    public SearchResult map(MappingProblem problem, SearchOptions search) {
        Priorities priorities = new Priorities(problem.graph(), problem.fabric());
        LoopMapping mapping = schedule(problem, priorities, search);
        search.watch().improved("ii", mapping.ii());
        return new SearchResult(
                mapping,
                LowerBound.of(problem.graph(), problem.fabric(), search.cancellation())
                        .ii(),
                "Iterations of a list schedule do not overlap, and the critical path of one takes "
                        + Wording.count(priorities.criticalPath(), "cycle"),
                false);
    }

    /** Pins that only confirm the mapping without them change nothing, so a diagram stays as it is. */
    private LoopMapping schedule(MappingProblem problem, Priorities priorities, SearchOptions search) {
        Runnable poll = poll(problem, search);
        boolean grouped =
                options.variant() == ListOptions.Variant.GROUPED || options.variant() == ListOptions.Variant.RANDOM;
        List<List<Integer>> lists =
                grouped ? priorities.grouped(options.slack()) : List.of(priorities.flat(options.slack()));
        if (!problem.pins().isEmpty()) {
            List<LoopMapping> unpinned = new ArrayList<>();
            new Diagnostics()
                    .attempt(() ->
                            unpinned.add(new ListScheduler(problem.withPins(List.of()), options, search.seed(), poll)
                                    .schedule(lists)));
            if (!unpinned.isEmpty() && problem.pins().stream().allMatch(pin -> pin.holdsIn(unpinned.get(0)))) {
                return unpinned.get(0);
            }
        }
        try {
            return new ListScheduler(problem, options, search.seed(), poll).schedule(lists);
        } catch (Pins.Missed first) {
            try {
                return new ListScheduler(problem, options, search.seed(), poll)
                        .schedule(List.of(priorities.byDeadline(options.slack(), problem.pins())));
            } catch (Pins.Missed second) {
                throw second.error();
            }
        }
    }

    /** The first mapping is also the last, so a watch that wants the result just waits for it. */
    private static Runnable poll(MappingProblem problem, SearchOptions search) {
        long start = System.nanoTime();
        return () -> {
            search.cancellation().check();
            if (System.nanoTime() - start > search.timeLimit().toNanos()) {
                throw new ModelException(
                        problem.graph().location(),
                        "the time limit ended before the list schedule was complete; raise it with --time-limit");
            }
        };
    }
}
