package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.Route;
import dev.weft.family.array.mapping.Step;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Decides whether a mapping is legal, from the graph and the fabric alone. It shares no code with any mapper. */
public final class MappingChecker {
    private final DataflowGraph graph;
    private final Fabric fabric;
    private final LoopMapping mapping;
    private final RouteRules rules;
    private final List<String> violations = new ArrayList<>();
    private final Reservations reservations;
    private final SwitchLimits switches;
    private final Map<Use, Optional<Step>> predecessors = new HashMap<>();

    private record Use(int producer, Step step) {}

    private MappingChecker(MappingProblem problem, LoopMapping mapping) {
        graph = problem.graph();
        fabric = problem.fabric();
        this.mapping = mapping;
        rules = new RouteRules(fabric);
        reservations = new Reservations(mapping.ii(), violations);
        switches = new SwitchLimits(fabric, mapping.ii(), reservations);
    }

    /** Lists what is wrong with a mapping; nothing if it is legal. */
    public static List<String> check(MappingProblem problem, LoopMapping mapping) {
        MappingChecker checker = new MappingChecker(problem, mapping);
        checker.checkShape();
        if (checker.violations.isEmpty()) {
            problem.graph().operations().forEach(checker::checkOperation);
            problem.pins().forEach(checker::checkPin);
            problem.graph().edges().stream()
                    .filter(edge -> !edge.carriesValue())
                    .forEach(checker::checkOrder);
            mapping.routes().forEach(checker::checkRoute);
            if (problem.fabric().indexesRegisters()) {
                new RegisterRules(problem, mapping, checker.reservations, checker.violations).check();
            }
            problem.fabric()
                    .features()
                    .divisions()
                    .ifPresent(
                            divisions -> checker.violations.addAll(DivisionRules.check(problem, mapping, divisions)));
        }
        return List.copyOf(checker.violations);
    }

    /** What the other checks take for granted. */
    private void checkShape() {
        require(
                mapping.ii() >= 1 && mapping.ii() <= fabric.contexts(),
                () -> "II " + mapping.ii() + " is not from 1 to " + fabric.contexts() + " contexts");
        require(mapping.placements().size() == graph.size(), () -> "there is not one placement for each operation");
        for (Placement placement : mapping.placements()) {
            require(placement.pe() >= 0 && placement.pe() < fabric.size(), () -> "there is no PE " + placement.pe());
            require(placement.time() >= 0, () -> "an operation issues before time 0");
        }
        List<Integer> wanted = graph.edges().stream()
                .filter(Edge::carriesValue)
                .map(Edge::index)
                .toList();
        require(
                wanted.equals(
                        mapping.routes().stream().map(Route::edge).sorted().toList()),
                () -> "there is not one route for each edge that carries a value");
        for (Route route : mapping.routes()) {
            require(!route.steps().isEmpty(), () -> "a route has no steps");
            require(
                    route.steps().stream().allMatch(rules::exists),
                    () -> "a route uses a PE or link that does not exist");
        }
    }

    private void checkOperation(Operation operation) {
        Placement placement = placement(operation.index());
        require(
                fabric.pe(placement.pe()).supports(operation.opcode()),
                () -> fabric.describe(placement.pe()) + " cannot do " + name(operation.index()));
        execute(placement.pe(), placement.time(), completion(operation.index()), name(operation.index()));
        for (Demand demand : fabric.demands(operation, fabric.row(placement.pe()))) {
            reservations.take(demand.pool(), demand.capacity(), name(operation.index()), placement.time());
        }
        if (operation.hasResult()) {
            hold(
                    new Step(Step.Kind.OUTPUT, placement.pe(), (int) completion(operation.index())),
                    name(operation.index()));
        }
    }

    private void execute(int pe, int issue, long completion, String user) {
        reservations.take("the issue slot of " + fabric.describe(pe), 1, user, issue);
        reservations.take("the result port of " + fabric.describe(pe), 1, user, completion);
        switches.load(pe, user, issue);
    }

    private void hold(Step step, String value) {
        int capacity =
                switch (step.kind()) {
                    case REGISTER -> fabric.pe(step.resource()).registers();
                    case INPUT -> fabric.pe(step.resource()).inputBuffers();
                    case SHARED -> fabric.sharedRegisters();
                    case SPILL -> Integer.MAX_VALUE;
                    default -> 1;
                };
        reservations.take(rules.describe(step), capacity, value, step.time());
    }

    private void checkPin(Pin pin) {
        Placement placement = placement(pin.operation());
        require(
                placement.pe() == pin.pe() && placement.time() == pin.time().orElse(placement.time()),
                () -> name(pin.operation()) + " is not where it is pinned");
    }

    private void checkOrder(Edge edge) {
        require(
                arrival(edge) > placement(edge.from()).time(),
                () -> name(edge.to()) + " must issue after " + name(edge.from()));
        require(
                edge.kind() != Edge.Kind.BUS
                        || arrival(edge) == placement(edge.from()).time() + 1L
                                && fabric.row(placement(edge.from()).pe())
                                        == fabric.row(placement(edge.to()).pe()),
                () -> name(edge.to()) + " must issue in the row of " + name(edge.from()) + ", one cycle after it");
    }

    private void checkRoute(Route route) {
        Edge edge = graph.edges().get(route.edge());
        List<Step> steps = route.steps();
        Supplier<String> subject = () -> "the route from " + name(edge.from()) + " to " + name(edge.to());
        require(
                graph.operation(edge.from()).hasResult()
                        && rules.takesResult(
                                steps.get(0), placement(edge.from()).pe(), completion(edge.from())),
                () -> subject.get() + " does not start at the producer's result");
        require(
                rules.feeds(steps.get(steps.size() - 1), placement(edge.to()).pe(), arrival(edge)),
                () -> subject.get() + " does not end at the consumer's input");
        long spilled =
                steps.stream().filter(step -> step.kind() == Step.Kind.SPILL).count();
        require(
                spilled == 0
                        || spilled
                                > fabric.features()
                                        .spills()
                                        .map(Features.Spills::delay)
                                        .orElse(0),
                () -> subject.get() + " reads global memory before its store and load have ended");
        int hops = 0;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Optional<Step> before = i == 0 ? Optional.empty() : Optional.of(steps.get(i - 1));
            require(
                    before.isEmpty() || rules.mayFollow(before.get(), step),
                    () -> subject.get() + " cannot reach " + rules.describe(step) + " at time " + step.time());
            Optional<Step> other = predecessors.putIfAbsent(new Use(edge.from(), step), before);
            require(
                    other == null || other.equals(before),
                    () -> subject.get() + " feeds " + rules.describe(step) + " from a second source");
            boolean sameCycle = before.isPresent() && before.get().time() == step.time();
            hops = step.kind() != Step.Kind.LINK ? 0 : sameCycle ? hops + 1 : 1;
            require(
                    hops <= fabric.hopsPerCycle(),
                    () -> subject.get() + " crosses more than " + fabric.hopsPerCycle() + " links in a cycle");
            occupy(step, name(edge.from()));
        }
        switches.book(steps, name(edge.from()));
    }

    private void occupy(Step step, String value) {
        if (step.kind() == Step.Kind.MOVE) {
            execute(step.resource(), step.time(), step.time() + 1L, "a move of " + value);
            hold(new Step(Step.Kind.OUTPUT, step.resource(), step.time() + 1), value);
        } else {
            hold(step, value);
        }
    }

    private Placement placement(int operation) {
        return mapping.placements().get(operation);
    }

    private long completion(int operation) {
        Placement placement = placement(operation);
        return (long) placement.time() + fabric.latency(placement.pe(), graph.operation(operation));
    }

    /** When the consumer issues, counted like the producer's time. */
    private long arrival(Edge edge) {
        return placement(edge.to()).time() + (long) edge.distance() * mapping.ii();
    }

    private String name(int operation) {
        return "`" + graph.operation(operation).name() + "`";
    }

    private void require(boolean holds, Supplier<String> violation) {
        if (!holds) {
            violations.add(violation.get());
        }
    }
}
