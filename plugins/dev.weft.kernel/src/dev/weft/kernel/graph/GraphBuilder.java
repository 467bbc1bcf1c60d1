package dev.weft.kernel.graph;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Builds a graph that a user wrote node by node, in any notation, and refuses one that no loop could have. */
public final class GraphBuilder {
    public static final int MAX_EDGES = 200_000;
    public static final int MAX_DISTANCE = 1000;

    private static final Set<String> NEED_NO_RESULT = Set.of("store", "br");

    private record Node(String name, String opcode, Location location) {}

    private final Location header;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<Location> edgeLocations = new ArrayList<>();
    private final BitSet producers = new BitSet();

    public GraphBuilder(Location header) {
        this.header = header;
    }

    /** Returns the operation's index. The caller keeps names unique. */
    public int add(String name, String opcode, Location location) {
        requireRoom(nodes.size(), DataflowGraph.MAX_OPERATIONS, "nodes", location);
        nodes.add(new Node(name, opcode, location));
        return nodes.size() - 1;
    }

    public void connect(int from, int to, long distance, Edge.Kind kind, Location location) {
        requireRoom(edges.size(), MAX_EDGES, "edges", location);
        if (distance < 0 || distance > MAX_DISTANCE) {
            throw new ModelException(
                    location,
                    "a distance is a whole number of iterations from 0 to " + MAX_DISTANCE + ", not " + distance);
        }
        edges.add(new Edge(edges.size(), from, to, (int) distance, kind));
        edgeLocations.add(location);
        if (kind == Edge.Kind.VALUE) {
            producers.set(from);
        }
    }

    public DataflowGraph build() {
        if (nodes.isEmpty()) {
            throw new ModelException(header, "the graph is empty: it has no nodes to map");
        }
        refuseCycleWithinIteration();
        List<Operation> operations = new ArrayList<>();
        for (Node node : nodes) {
            int index = operations.size();
            boolean hasResult = producers.get(index) || !NEED_NO_RESULT.contains(node.opcode());
            operations.add(new Operation(index, node.name(), node.opcode(), hasResult, node.location()));
        }
        return new DataflowGraph(header, operations, edges);
    }

    private void refuseCycleWithinIteration() {
        Digraph structure = new Digraph(
                nodes.size(),
                edges.stream().mapToInt(Edge::from).toArray(),
                edges.stream().mapToInt(Edge::to).toArray());
        Cycle.find(structure, edge -> edges.get(edge).distance() == 0).ifPresent(cycle -> {
            throw new ModelException(
                    edgeLocations.get(cycle.closingEdge()),
                    "every edge of the cycle "
                            + cycle.spell(node -> nodes.get(node).name())
                            + " has distance 0, so none of its operations can start;"
                            + " give the loop-carried edge a distance of 1");
        });
    }

    private static void requireRoom(int count, int limit, String what, Location location) {
        if (count == limit) {
            throw new ModelException(
                    location, "the graph has more than " + limit + " " + what + ", which is the limit");
        }
    }
}
