package dev.weft.formats.dot;

import dev.weft.engine.format.GraphFormat;
import dev.weft.formats.dot.DotGraph.Node;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads a Graphviz graph as it is: each node is one operation, and each edge one dependence. */
public final class DotFormat implements GraphFormat {
    @Override
    public List<String> extensions() {
        return List.of("dot", "gv");
    }

    @Override
    public DataflowGraph read(Path file, Diagnostics warnings) throws IOException {
        DotGraph graph = DotParser.parse(file.toString(), TextFiles.read(file));
        NodeOpcodes.requireDeclarations(graph);
        Digraph structure = graph.structure();
        List<String> opcodes = NodeOpcodes.of(graph, structure);
        int[] distances = Distances.of(graph, structure, opcodes, warnings);
        GraphBuilder builder = new GraphBuilder(graph.header());
        for (int index = 0; index < structure.size(); index++) {
            Node node = graph.nodes().get(index);
            builder.add(node.name(), opcodes.get(index), node.location());
        }
        for (int edge = 0; edge < structure.edgeCount(); edge++) {
            DotGraph.Arrow arrow = graph.arrows().get(edge);
            builder.connect(arrow.from(), arrow.to(), distances[edge], kind(arrow), arrow.location());
        }
        return builder.build();
    }

    private static Edge.Kind kind(DotGraph.Arrow arrow) {
        return arrow.attributes().text(Attribute.KIND).equalsIgnoreCase("order") ? Edge.Kind.ORDER : Edge.Kind.VALUE;
    }
}
