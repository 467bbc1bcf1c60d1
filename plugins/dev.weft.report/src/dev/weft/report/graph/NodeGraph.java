package dev.weft.report.graph;

import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Rgb;
import java.util.List;
import java.util.Map;

/** A directed graph to be laid out and drawn, or written as DOT. */
public record NodeGraph(String name, List<Node> nodes, List<Arc> arcs) {
    public NodeGraph {
        nodes = List.copyOf(nodes);
        arcs = List.copyOf(arcs);
    }

    /**
     * An operation.
     *
     * @param name unique in the graph
     * @param detail a smaller line under the label
     * @param pen of its outline
     * @param attributes for DOT
     */
    public record Node(
            String name, String label, String detail, String tip, Rgb fill, Pen pen, Map<String, String> attributes) {}

    /**
     * A dependence between two nodes, by their positions.
     *
     * @param backward whether it may run against the direction of the drawing; the others must form no cycle
     * @param attributes for DOT
     */
    public record Arc(
            int from, int to, String label, String tip, Pen pen, boolean backward, Map<String, String> attributes) {}
}
