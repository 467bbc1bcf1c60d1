package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Tries every placement up to a time and every route, and lets the checker judge. It knows nothing of any mapper, and
 * suits only a few operations on a few PEs.
 */
public final class BruteForce {
    private static final int MOST_CHECKS = 5_000;

    private final MappingProblem problem;
    private final Fabric fabric;
    private final RouteRules rules;
    private final int ii;
    private final int lastTime;
    private final List<Placement> placements = new ArrayList<>();
    private final List<Route> routes = new ArrayList<>();
    private final Map<Step, List<Step>> followers = new HashMap<>();

    /** Those being routed, numbered afresh. */
    private final List<Edge> edges = new ArrayList<>();

    private int checks;

    /** There are too many routes to try in a test. */
    public static final class GaveUp extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private BruteForce(MappingProblem problem, int ii, int lastTime) {
        this.problem = problem;
        this.ii = ii;
        this.lastTime = lastTime;
        fabric = problem.fabric();
        rules = new RouteRules(fabric);
    }

    /** A legal mapping at the II in which nothing issues after the time. */
    public static Optional<LoopMapping> find(MappingProblem problem, int ii, int lastTime) {
        BruteForce search = new BruteForce(problem, ii, lastTime);
        return search.place() ? Optional.of(new LoopMapping(ii, search.placements, search.routes)) : Optional.empty();
    }

    /** Places the next operation. An edge that cannot be routed even by itself ends the attempt early. */
    private boolean place() {
        List<Edge> placed = problem.graph().edges().stream()
                .filter(edge -> Math.max(edge.from(), edge.to()) < placements.size())
                .toList();
        if (!routes(List.of()) || !placed.stream().allMatch(edge -> routes(List.of(edge)))) {
            return false;
        }
        if (placements.size() == problem.graph().size()) {
            return routes(placed);
        }
        for (int time = 0; time <= lastTime; time++) {
            for (int pe = 0; pe < fabric.size(); pe++) {
                placements.add(new Placement(pe, time));
                if (place()) {
                    return true;
                }
                placements.remove(placements.size() - 1);
            }
        }
        return false;
    }

    private boolean routes(List<Edge> wanted) {
        routes.clear();
        edges.clear();
        wanted.forEach(edge -> edges.add(new Edge(edges.size(), edge.from(), edge.to(), edge.distance(), edge.kind())));
        return extend(0);
    }

    /** Goes on after so many edges, if those are legal. */
    private boolean extend(int done) {
        return isLegal(done)
                && (done == edges.size()
                        || (edges.get(done).carriesValue()
                                ? route(edges.get(done), new ArrayList<>())
                                : extend(done + 1)));
    }

    private boolean isLegal(int done) {
        if (++checks > MOST_CHECKS) {
            throw new GaveUp();
        }
        DataflowGraph whole = problem.graph();
        MappingProblem part = new MappingProblem(
                new DataflowGraph(
                        whole.location(), whole.operations().subList(0, placements.size()), edges.subList(0, done)),
                fabric,
                problem.pins().stream()
                        .filter(pin -> pin.operation() < placements.size())
                        .toList());
        return MappingChecker.check(part, new LoopMapping(ii, placements, routes))
                .isEmpty();
    }

    private boolean route(Edge edge, List<Step> steps) {
        Placement source = placements.get(edge.from());
        Placement target = placements.get(edge.to());
        int start = source.time()
                + fabric.pe(source.pe())
                        .latency(problem.graph().operation(edge.from()).opcode());
        int arrival = target.time() + edge.distance() * ii;
        Step last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
        if (last != null && rules.feeds(last, target.pe(), arrival)) {
            routes.add(new Route(edge.index(), steps));
            if (extend(edge.index() + 1)) {
                return true;
            }
            routes.remove(routes.size() - 1);
        }
        List<Step> next = last == null
                ? stepsFrom(start, step -> rules.takesResult(step, source.pe(), start))
                : followers.computeIfAbsent(last, any -> stepsFrom(last.time(), step -> rules.mayFollow(last, step)));
        for (Step step : next) {
            if (step.time() <= arrival && hasRoom(step, steps)) {
                steps.add(step);
                if (route(edge, steps)) {
                    return true;
                }
                steps.remove(steps.size() - 1);
            }
        }
        return false;
    }

    private List<Step> stepsFrom(int time, Predicate<Step> legal) {
        List<Step> steps = new ArrayList<>();
        for (Step.Kind kind : Step.Kind.values()) {
            for (int resource = 0; rules.exists(new Step(kind, resource, time)); resource++) {
                steps.addAll(List.of(new Step(kind, resource, time), new Step(kind, resource, time + 1)));
            }
        }
        return steps.stream().filter(legal).toList();
    }

    /** Ends a route that overfills a resource by itself. */
    private boolean hasRoom(Step step, List<Step> earlier) {
        int room =
                step.kind() == Step.Kind.REGISTER ? fabric.pe(step.resource()).registers() : 1;
        for (Step other : earlier) {
            if (other.kind() == step.kind()
                    && other.resource() == step.resource()
                    && (step.time() - other.time()) % ii == 0) {
                room--;
            }
        }
        return room > 0;
    }
}
