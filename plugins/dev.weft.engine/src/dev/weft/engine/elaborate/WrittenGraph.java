package dev.weft.engine.elaborate;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Dependence;
import dev.weft.model.syntax.Expression;
import dev.weft.model.syntax.GraphElement;
import dev.weft.model.syntax.Kernel;
import dev.weft.model.syntax.Node;
import dev.weft.model.syntax.NodeReference;
import dev.weft.model.syntax.WeftPackage;
import dev.weft.model.value.Environment;
import dev.weft.model.value.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Elaborates a kernel that {@code is graph}. */
final class WrittenGraph {
    /** Each message about a name compares it with all others. */
    private static final int MAX_FAULTS = 100;

    private final Environment environment;
    private final Collection<String> opcodes;
    private final GraphBuilder builder;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Diagnostics errors = new Diagnostics();
    private int faults;

    private WrittenGraph(Kernel kernel, Environment environment, Collection<String> opcodes) {
        this.environment = environment;
        this.opcodes = opcodes;
        this.builder = new GraphBuilder(Sources.locate(kernel));
    }

    static DataflowGraph elaborate(Kernel kernel, Environment environment, Collection<String> opcodes) {
        return new WrittenGraph(kernel, environment, opcodes)
                .build(kernel.getGraph().getElements());
    }

    private DataflowGraph build(List<GraphElement> elements) {
        for (GraphElement element : elements) {
            if (element instanceof Node node) {
                attempt(() -> requireKnownOpcode(node));
                String opcode = node.getOpcode() != null ? node.getOpcode() : node.getForeignOpcode();
                indices.put(
                        node.getName(),
                        builder.add(node.getName(), opcode.toLowerCase(Locale.ROOT), Sources.locate(node)));
            }
        }
        for (GraphElement element : elements) {
            if (element instanceof Dependence dependence) {
                attempt(() -> connect(dependence));
            }
        }
        errors.throwIfErrors();
        return builder.build();
    }

    private void attempt(Runnable step) {
        if (faults < MAX_FAULTS && !errors.attempt(step)) {
            faults++;
        }
    }

    private void requireKnownOpcode(Node node) {
        String opcode = node.getOpcode();
        if (!node.getArguments().isEmpty()) {
            throw Sources.error(node, "only a `task` or a `core` takes arguments");
        }
        if (opcode != null && !opcodes.contains(opcode)) {
            String similar = Wording.didYouMean(opcode, opcodes);
            throw new ModelException(
                    Sources.locate(node, WeftPackage.Literals.NODE__OPCODE),
                    "unknown opcode " + Wording.quote(opcode)
                            + (similar.isEmpty() ? "; if it is one of your own, put it in quotes" : similar));
        }
    }

    private void connect(Dependence dependence) {
        int from = resolve(dependence.getSource());
        if (dependence.getWeight() != null) {
            throw Sources.error(
                    dependence.getWeight(), "only an edge between nodes that are `task` or `core` has a weight");
        }
        Expression stated = dependence.getDistance();
        int distance = stated == null
                ? 0
                : Values.integerIn(environment.evaluate(stated), 0, GraphBuilder.MAX_DISTANCE, "a distance", stated);
        Edge.Kind kind = dependence.isOrdering() ? Edge.Kind.ORDER : Edge.Kind.VALUE;
        for (NodeReference target : dependence.getTargets()) {
            builder.connect(from, resolve(target), distance, kind, Sources.span(target));
        }
    }

    private int resolve(NodeReference reference) {
        return resolve(reference, indices);
    }

    static <T> T resolve(NodeReference reference, Map<String, T> nodes) {
        String name = reference.getName();
        if (!nodes.containsKey(name)) {
            throw Sources.error(
                    reference,
                    "the graph has no node " + Wording.quote(name) + Wording.didYouMean(name, nodes.keySet()));
        }
        return nodes.get(name);
    }
}
