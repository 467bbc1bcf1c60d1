package dev.weft.engine.elaborate;

import dev.weft.engine.family.Workload;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Argument;
import dev.weft.model.syntax.Dependence;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.GraphElement;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Node;
import dev.weft.model.syntax.NodeReference;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Value;
import dev.weft.model.value.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Elaborates a kernel that {@code is graph} and whose nodes are tasks or cores. */
public final class WrittenTasks {
    private static final String CYCLES = "cycles";
    private static final String START = "start";
    private static final String TYPE = "type";
    private static final String APPLICATION = "application";
    private static final List<String> ATTRIBUTES = List.of(CYCLES, START, TYPE, APPLICATION);

    private final Kernel kernel;
    private final Environment environment;
    private final Map<String, Draft> applications = new LinkedHashMap<>();
    private final Map<String, Member> members = new HashMap<>();
    private int flows;

    private record Draft(String name, String kind, List<TaskGraph.Node> nodes, List<TaskGraph.Flow> flows) {}

    private record Member(String application, int index) {}

    private WrittenTasks(Kernel kernel, Environment environment) {
        this.kernel = kernel;
        this.environment = environment;
    }

    public static boolean isOne(Kernel kernel) {
        return kernel.getGraph() != null
                && kernel.getGraph().getElements().stream()
                        .anyMatch(element -> element instanceof Node node && isTaskOrCore(node));
    }

    private static boolean isTaskOrCore(Node node) {
        return TaskGraph.TASK.equals(node.getOpcode()) || TaskGraph.CORE.equals(node.getOpcode());
    }

    static Workload.Tasks elaborate(Kernel kernel, Environment environment) {
        return new WrittenTasks(kernel, environment).build();
    }

    private Workload.Tasks build() {
        for (GraphElement element : kernel.getGraph().getElements()) {
            if (element instanceof Node node) {
                add(node);
            }
        }
        for (GraphElement element : kernel.getGraph().getElements()) {
            if (element instanceof Dependence dependence) {
                connect(dependence);
            }
        }
        List<TaskGraph> graphs = applications.values().stream()
                .map(draft -> new TaskGraph(
                        draft.name(),
                        Sources.locate(kernel),
                        draft.kind().equals(TaskGraph.CORE),
                        draft.nodes(),
                        draft.flows()))
                .toList();
        graphs.stream()
                .filter(graph -> !graph.ofCores())
                .forEach(graph -> graph.refuseCycle("only a graph whose nodes are `core` may have cycles"));
        return new Workload.Tasks(kernel.getName(), graphs);
    }

    private void add(Node node) {
        if (!isTaskOrCore(node)) {
            throw Sources.error(node, "in a graph of tasks or cores, each node is `task` or `core`");
        }
        TaskGraph.requireRoom(members.size(), TaskGraph.MAX_NODES, "nodes", Sources.locate(node));
        Map<String, Expression> given = attributes(node);
        Draft draft = applications.computeIfAbsent(
                label(given.get(APPLICATION)).orElse(kernel.getName()),
                name -> new Draft(name, node.getOpcode(), new ArrayList<>(), new ArrayList<>()));
        if (!draft.kind().equals(node.getOpcode())) {
            throw Sources.error(
                    node,
                    "an application has either tasks or cores, and "
                            + Wording.quote(draft.nodes().get(0).name()) + " is a " + Wording.quote(draft.kind()));
        }
        members.put(node.getName(), new Member(draft.name(), draft.nodes().size()));
        draft.nodes()
                .add(new TaskGraph.Node(
                        node.getName(),
                        cycles(given, CYCLES, 1),
                        cycles(given, START, 0).orElse(0),
                        label(given.get(TYPE)),
                        Sources.locate(node)));
    }

    private static Map<String, Expression> attributes(Node node) {
        Map<String, Expression> given = new HashMap<>();
        for (Argument argument : node.getArguments()) {
            String name = argument.getName();
            if (name == null || !ATTRIBUTES.contains(name)) {
                throw new ModelException(
                        Sources.span(argument),
                        name == null
                                ? "name this value, as in `cycles = 5`"
                                : "a node has no " + Wording.quote(name) + Wording.hint(name, ATTRIBUTES));
            }
            if (given.put(name, argument.getValue()) != null) {
                throw new ModelException(Sources.span(argument), Wording.quote(name) + " is given twice");
            }
        }
        return given;
    }

    private OptionalInt cycles(Map<String, Expression> given, String name, int least) {
        Expression stated = given.get(name);
        return stated == null
                ? OptionalInt.empty()
                : OptionalInt.of(Values.integerIn(
                        environment.evaluate(stated), least, TaskGraph.MAX_CYCLES, Wording.quote(name), stated));
    }

    private Optional<String> label(Expression stated) {
        if (stated == null) {
            return Optional.empty();
        }
        Value value = environment.evaluate(stated);
        if (value instanceof Value.Text text) {
            return Optional.of(text.value());
        }
        return Optional.of(Values.word(value)
                .orElseThrow(() -> Values.mismatch("a name, or text in quotes", value, stated))
                .name());
    }

    private void connect(Dependence dependence) {
        if (dependence.getDistance() != null) {
            throw Sources.error(dependence.getDistance(), "tasks run once, so their edges have no distance");
        }
        Expression stated = dependence.getWeight();
        BigDecimal weight = dependence.isOrdering() ? BigDecimal.ZERO : BigDecimal.ONE;
        if (stated != null) {
            if (dependence.isOrdering()) {
                throw Sources.error(stated, "`before` sends nothing; write `->` for an edge with a weight");
            }
            weight = TaskGraph.weightOf(Values.real(environment.evaluate(stated), stated), () -> Sources.span(stated));
        }
        Member from = WrittenGraph.resolve(dependence.getSource(), members);
        for (NodeReference target : dependence.getTargets()) {
            Member to = WrittenGraph.resolve(target, members);
            if (!to.application().equals(from.application())) {
                throw Sources.error(
                        target,
                        "an edge cannot lead from the application " + Wording.quote(from.application()) + " to "
                                + Wording.quote(to.application()));
            }
            Location place = Sources.span(target);
            TaskGraph.requireRoom(flows++, TaskGraph.MAX_FLOWS, "edges", place);
            applications
                    .get(from.application())
                    .flows()
                    .add(new TaskGraph.Flow(from.index(), to.index(), weight, place));
        }
    }
}
