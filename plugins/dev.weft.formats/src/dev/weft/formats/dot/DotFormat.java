package dev.weft.formats.dot;

import dev.weft.engine.format.GraphFormat;
import dev.weft.formats.dot.DotGraph.Node;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads a Graphviz graph as it is: each node is one operation, and each edge one dependence. */
public final class DotFormat implements GraphFormat {
    private static final Set<String> NEED_NO_RESULT = Set.of("store", "br");

    @Override
    public List<String> extensions() {
        return List.of("dot", "gv");
    }

    @Override
    public DataflowGraph read(Path file, Diagnostics warnings) throws IOException {
        DotGraph graph = DotParser.parse(file.toString(), TextFiles.read(file));
        if (graph.nodes().isEmpty()) {
            throw new ModelException(graph.header(), "the graph is empty: it has no nodes to map");
        }
        NodeOpcodes.requireDeclarations(graph);
        Digraph structure = graph.structure();
        List<String> opcodes = NodeOpcodes.of(graph, structure);
        int[] distances = Distances.of(graph, structure, opcodes, warnings);
        List<Edge> edges = structure
                .edges()
                .mapToObj(edge -> new Edge(
                        edge,
                        structure.from(edge),
                        structure.to(edge),
                        distances[edge],
                        kind(graph.arrows().get(edge))))
                .toList();
        List<Operation> operations = new ArrayList<>();
        for (Node node : graph.nodes()) {
            int index = operations.size();
            boolean hasResult = !NEED_NO_RESULT.contains(opcodes.get(index))
                    || IntStream.of(structure.outgoing(index))
                            .anyMatch(edge -> edges.get(edge).carriesValue());
            operations.add(new Operation(index, node.name(), opcodes.get(index), hasResult, node.location()));
        }
        return new DataflowGraph(graph.header(), operations, edges);
    }

    private static Edge.Kind kind(DotGraph.Arrow arrow) {
        return arrow.attributes().text(Attribute.KIND).equalsIgnoreCase("order") ? Edge.Kind.ORDER : Edge.Kind.VALUE;
    }
}
