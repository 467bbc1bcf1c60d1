package dev.weft.family.array.allocate;

import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.RegisterPlan;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the stays in registers that a mapping's routes make, and rewrites those that move to a shared file. */
final class Lives {
    private Lives() {}

    private record Start(int producer, Step first) {}

    static List<FileFit.Life> of(DataflowGraph graph, LoopMapping mapping) {
        Map<Start, FileFit.Life> lives = new LinkedHashMap<>();
        Set<Start> shared = new HashSet<>();
        for (Route route : mapping.routes()) {
            int producer = graph.edges().get(route.edge()).from();
            List<Step> steps = route.steps();
            for (int from = 0; from < steps.size(); from = endOfRun(steps, from)) {
                int to = endOfRun(steps, from);
                Step first = steps.get(from);
                if (first.kind() == Step.Kind.SHARED) {
                    shared.add(new Start(producer, new Step(first.kind(), first.resource(), 0)));
                }
                if (first.isInFile()) {
                    // The shared file takes only results, and gives only to function units.
                    boolean mayShare = (from == 0 || steps.get(from - 1).kind() == Step.Kind.MOVE)
                            && (to == steps.size() || steps.get(to).kind() == Step.Kind.MOVE);
                    lives.merge(
                            new Start(producer, first),
                            new FileFit.Life(producer, first, to - from, mayShare),
                            (one, other) -> new FileFit.Life(
                                    producer,
                                    first,
                                    Math.max(one.length(), other.length()),
                                    one.mayShare() && other.mayShare()));
                }
            }
        }
        // Steps could not tell two stays of a value apart that one PE has put into the shared file.
        return lives.values().stream()
                .map(life -> shared.contains(new Start(
                                life.producer(),
                                new Step(Step.Kind.SHARED, life.first().resource(), 0)))
                        ? new FileFit.Life(life.producer(), life.first(), life.length(), false)
                        : life)
                .toList();
    }

    /** The routes, with each run of steps in the kind of file that its stay has been given. */
    static List<Route> rewritten(DataflowGraph graph, List<Route> routes, List<RegisterPlan.Stay> stays) {
        Set<Start> kept = stays.stream()
                .map(stay -> new Start(stay.producer(), stay.first()))
                .collect(Collectors.toSet());
        List<Route> result = new ArrayList<>();
        for (Route route : routes) {
            List<Step> steps = new ArrayList<>(route.steps());
            for (int from = 0; from < steps.size(); from = endOfRun(route.steps(), from)) {
                Step first = steps.get(from);
                if (first.isInFile()
                        && !kept.contains(
                                new Start(graph.edges().get(route.edge()).from(), first))) {
                    steps.subList(from, endOfRun(route.steps(), from))
                            .replaceAll(step -> new Step(Step.Kind.SHARED, step.resource(), step.time()));
                }
            }
            result.add(new Route(route.edge(), steps));
        }
        return result;
    }

    private static int endOfRun(List<Step> steps, int from) {
        int to = from + 1;
        while (to < steps.size() && steps.get(to).kind() == steps.get(from).kind()) {
            to++;
        }
        return to;
    }
}
