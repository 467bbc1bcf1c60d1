package dev.weft.report.graph;

import dev.weft.report.scene.Pen;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Writes a graph for Graphviz, which Weft also reads back. */
public final class Dot {
    /** Backslashes that would escape the quote after them. */
    private static final Pattern DANGLING = Pattern.compile("(?<!\\\\)((?:\\\\\\\\)*+\\\\)(?=[\"\\r\\n]|\\z)");

    private Dot() {}

    public static String of(NodeGraph graph) {
        StringBuilder out = new StringBuilder("digraph " + id(graph.name()) + " {\n");
        out.append("  node [shape=box, style=\"filled,rounded\", fontname=monospace];\n");
        for (NodeGraph.Node node : graph.nodes()) {
            Map<String, String> attributes = attributes(node.attributes(), node.pen());
            attributes.put("label", "\"" + plain(node.label()) + "\\n" + plain(node.detail()) + "\"");
            attributes.put("fillcolor", id(node.fill().toString()));
            statement(out, id(node.name()), attributes);
        }
        for (NodeGraph.Arc arc : graph.arcs()) {
            Map<String, String> attributes = attributes(arc.attributes(), arc.pen());
            if (!arc.label().isEmpty()) {
                attributes.put("label", "\"" + plain(arc.label()) + "\"");
            }
            if (arc.pen().dashed()) {
                attributes.put("style", "dashed");
            }
            if (arc.backward()) {
                attributes.put("constraint", "false");
            }
            statement(
                    out,
                    id(graph.nodes().get(arc.from()).name()) + " -> "
                            + id(graph.nodes().get(arc.to()).name()),
                    attributes);
        }
        return out.append("}\n").toString();
    }

    private static Map<String, String> attributes(Map<String, String> own, Pen pen) {
        Map<String, String> attributes = new LinkedHashMap<>();
        new TreeMap<>(own).forEach((name, value) -> attributes.put(name, value.matches("[0-9]+") ? value : id(value)));
        attributes.put("color", id(pen.colour().toString()));
        attributes.put("penwidth", Double.toString(pen.width()));
        return attributes;
    }

    private static void statement(StringBuilder out, String subject, Map<String, String> attributes) {
        StringJoiner list = new StringJoiner(", ", " [", "];\n");
        attributes.forEach((name, value) -> list.add(name + "=" + value));
        out.append("  ").append(subject).append(list);
    }

    /** In a name, DOT escapes only the quote, and keeps every other backslash. */
    private static String id(String name) {
        return '"' + DANGLING.matcher(name).replaceAll("$1\\\\").replace("\"", "\\\"") + '"';
    }

    /** In a label, Graphviz also expands escapes and entities. */
    private static String plain(String text) {
        return text.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("&", "&amp;")
                .replaceAll("\\p{Cc}", " ");
    }
}
