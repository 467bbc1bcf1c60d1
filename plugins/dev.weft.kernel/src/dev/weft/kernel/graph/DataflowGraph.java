package dev.weft.kernel.graph;

import dev.weft.model.source.Location;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * The structure of one loop body, which is all that a mapper sees. Every cycle has an edge with a distance above 0.
 * Two operations may be joined by several edges, and an operation may have any number of inputs.
 */
public final class DataflowGraph {
    /** The most operations that a graph may have. */
    public static final int MAX_OPERATIONS = 20_000;

    private final Location location;
    private final List<Operation> operations;
    private final List<Edge> edges;
    private final List<List<Edge>> incoming;
    private final List<List<Edge>> outgoing;

    /** The location is that of the loop, or of an imported graph's header. */
    public DataflowGraph(Location location, List<Operation> operations, List<Edge> edges) {
        this.location = location;
        this.operations = List.copyOf(operations);
        this.edges = List.copyOf(edges);
        this.incoming = groupEdges(Edge::to);
        this.outgoing = groupEdges(Edge::from);
    }

    private List<List<Edge>> groupEdges(ToIntFunction<Edge> end) {
        Map<Integer, List<Edge>> groups = edges.stream().collect(Collectors.groupingBy(end::applyAsInt));
        return operations.stream()
                .map(operation -> List.copyOf(groups.getOrDefault(operation.index(), List.of())))
                .toList();
    }

    public Location location() {
        return location;
    }

    public int size() {
        return operations.size();
    }

    public List<Operation> operations() {
        return operations;
    }

    public Operation operation(int index) {
        return operations.get(index);
    }

    public List<Edge> edges() {
        return edges;
    }

    public List<Edge> incoming(int operation) {
        return incoming.get(operation);
    }

    public List<Edge> outgoing(int operation) {
        return outgoing.get(operation);
    }
}
