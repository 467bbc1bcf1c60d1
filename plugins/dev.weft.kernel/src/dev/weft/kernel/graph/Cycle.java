package dev.weft.kernel.graph;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;

/** A cycle to show in a message. The closing edge leads from its last node to its first. */
public record Cycle(List<Integer> nodes, int closingEdge) {
    private static final int MAX_NAMES = 40;

    /** The shortest cycle through the last usable edge that lies on one. */
    public static Optional<Cycle> find(Digraph graph, IntPredicate usable) {
        return graph.cyclicEdges(usable)
                .boxed()
                .max(Integer::compare)
                .map(edge -> new Cycle(graph.path(graph.to(edge), graph.from(edge), usable), edge));
    }

    public String spell(IntFunction<String> name) {
        int omitted = nodes.size() - MAX_NAMES;
        return nodes.stream().limit(MAX_NAMES).map(name::apply).collect(Collectors.joining(" -> "))
                + (omitted > 0 ? " -> (" + omitted + " more)" : "")
                + " -> " + name.apply(nodes.get(0));
    }
}
