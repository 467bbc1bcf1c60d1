package dev.weft.formats.dot;

import dev.weft.engine.format.text.Excerpts;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Digraph;
import dev.weft.kernel.graph.GraphBuilder;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The nodes and edges that a DOT file states, in order of first appearance, before they are given a meaning. */
final class DotGraph {
    static final int MAX_EDGES = GraphBuilder.MAX_EDGES;

    /** The location is that of the node's declaration, or else of its first mention. */
    record Node(String name, Location location, Attributes attributes, boolean declared) {}

    /** An edge. The defaults are those that {@code edge [...]} statements had set where it was written. */
    record Arrow(int from, int to, Location location, Attributes defaults, Attributes own) {
        Attributes attributes() {
            return defaults.overriddenBy(own);
        }
    }

    private final Location header;
    private final boolean strict;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Arrow> arrows = new ArrayList<>();
    private final Map<String, Integer> nodeByName = new HashMap<>();
    private final Map<List<Object>, Integer> arrowByIdentity = new HashMap<>();

    DotGraph(Location header, boolean strict) {
        this.header = header;
        this.strict = strict;
    }

    Location header() {
        return header;
    }

    List<Node> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    List<Arrow> arrows() {
        return Collections.unmodifiableList(arrows);
    }

    /** Returns the node's index. Defaults apply only to a node that is new. */
    int mention(Token name, Attributes defaults) {
        return nodeByName.computeIfAbsent(name.text(), text -> {
            if (nodes.size() == DataflowGraph.MAX_OPERATIONS) {
                throw new ModelException(
                        name.location(),
                        "the graph has more than " + DataflowGraph.MAX_OPERATIONS + " nodes, which is the limit");
            }
            nodes.add(new Node(text, name.location(), defaults, false));
            return nodes.size() - 1;
        });
    }

    void declare(int index, Location location, Attributes attributes) {
        Node node = nodes.get(index);
        Location first = node.declared() ? node.location() : location;
        nodes.set(index, new Node(node.name(), first, node.attributes().overriddenBy(attributes), true));
    }

    /** In a strict graph, or with the same {@code key}, a repeated edge only adds its attributes to the first. */
    void connect(Arrow arrow) {
        String key = strict ? "" : arrow.own().text(Attribute.KEY);
        Integer earlier = strict || !key.isEmpty()
                ? arrowByIdentity.putIfAbsent(List.of(arrow.from(), arrow.to(), key), arrows.size())
                : null;
        if (earlier == null) {
            arrows.add(arrow);
        } else {
            Arrow first = arrows.get(earlier);
            Attributes own = first.own().overriddenBy(arrow.own());
            arrows.set(earlier, new Arrow(first.from(), first.to(), first.location(), first.defaults(), own));
        }
    }

    Digraph structure() {
        return new Digraph(
                nodes.size(),
                arrows.stream().mapToInt(Arrow::from).toArray(),
                arrows.stream().mapToInt(Arrow::to).toArray());
    }

    String shortName(int node) {
        return Excerpts.shorten(nodes.get(node).name());
    }
}
