package dev.weft.engine.flow;

import dev.weft.engine.format.Spelling;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;

/** Writes a graph as a kernel. Nodes and edges keep their order, since a mapper's choices may depend on it. */
final class GraphText {
    private static final int TARGETS_IN_A_LINE = 6;

    private GraphText() {}

    static String of(String name, DataflowGraph graph, Collection<String> knownOpcodes) {
        StringBuilder text = new StringBuilder("kernel " + Spelling.plain(name) + " is graph {\n");
        for (Operation operation : graph.operations()) {
            String opcode = operation.opcode();
            text.append("  ")
                    .append(spell(graph, operation.index()))
                    .append(": ")
                    .append(knownOpcodes.contains(opcode) ? opcode : Spelling.quoted(opcode))
                    .append(";\n");
        }
        List<Edge> edges = graph.edges();
        text.append(edges.isEmpty() ? "" : "\n");
        for (int start = 0; start < edges.size(); ) {
            int end = start + 1;
            while (end < Math.min(edges.size(), start + TARGETS_IN_A_LINE)
                    && shareALine(edges.get(start), edges.get(end))) {
                end++;
            }
            text.append(line(graph, edges.subList(start, end)));
            start = end;
        }
        return text.append("}\n").toString();
    }

    private static boolean shareALine(Edge first, Edge other) {
        return first.from() == other.from() && first.kind() == other.kind() && first.distance() == other.distance();
    }

    private static String line(DataflowGraph graph, List<Edge> edges) {
        Edge first = edges.get(0);
        StringJoiner line = new StringJoiner(
                ", ",
                "  " + spell(graph, first.from()) + (first.carriesValue() ? " -> " : " before "),
                (first.distance() == 0 ? "" : " distance " + first.distance()) + ";\n");
        edges.forEach(edge -> line.add(spell(graph, edge.to())));
        return line.toString();
    }

    private static String spell(DataflowGraph graph, int operation) {
        return Spelling.quotedIfNeeded(graph.operation(operation).name());
    }
}
