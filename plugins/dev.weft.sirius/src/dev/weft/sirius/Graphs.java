package dev.weft.sirius;

import dev.weft.report.Sheet;
import dev.weft.report.graph.NodeGraph;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The kernel graphs of a design, by names that outlast edits elsewhere. */
public record Graphs(Map<String, Loop> loops, Map<String, NodeGraph.Node> nodes, Map<String, Edge> edges) {
    /** A graph, with its II and the names of its nodes. */
    public record Loop(String title, String caption, int ii, List<String> operations) {}

    /** An arc, with the names of its ends. */
    public record Edge(String from, String to, NodeGraph.Arc arc) {}

    static Graphs of(List<Sheet> sheets) {
        Graphs graphs = new Graphs(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
        sheets.forEach(sheet -> sheet.graph().ifPresent(graph -> graphs.add(sheet, graph)));
        return graphs;
    }

    private void add(Sheet sheet, NodeGraph graph) {
        List<String> names = graph.nodes().stream().map(NodeGraph.Node::name).toList();
        loops.put(sheet.id(), new Loop(sheet.title(), sheet.caption(), sheet.slots(), names));
        graph.nodes().forEach(node -> nodes.put(node.name(), node));
        for (NodeGraph.Arc arc : graph.arcs()) {
            Edge edge = new Edge(names.get(arc.from()), names.get(arc.to()), arc);
            String name = edge.from() + ">" + edge.to();
            // Two operations may be joined more than once.
            while (edges.putIfAbsent(name, edge) != null) {
                name += "'";
            }
        }
    }
}
