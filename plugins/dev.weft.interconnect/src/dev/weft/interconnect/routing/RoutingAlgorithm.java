package dev.weft.interconnect.routing;

import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.RouterGraph;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The routings that can be named. */
public enum RoutingAlgorithm {
    /** Along the row, and then along the column. */
    XY,
    YX,
    WEST_FIRST,
    ODD_EVEN,
    UP_DOWN,
    /** The first of the shortest ways, by the numbers of the routers. */
    SHORTEST,
    /** Any of the shortest ways. */
    ADAPTIVE;

    /** One that uses all of a graph's links, and that cannot deadlock if there is one. */
    public static RoutingAlgorithm suiting(RouterGraph graph) {
        Set<Link> links = Set.copyOf(graph.links());
        if (Stream.of(Topology.MESH, Topology.TORUS)
                .anyMatch(topology -> links.equals(Set.copyOf(topology.links(graph.rows(), graph.cols()))))) {
            return XY;
        }
        return links.stream().allMatch(link -> links.contains(new Link(link.to(), link.from()))) ? UP_DOWN : SHORTEST;
    }

    /** Whether it steers by coordinates, and so reaches everything on a graph that has all the links of a mesh. */
    public boolean needsMesh() {
        return compareTo(UP_DOWN) < 0;
    }

    /** A link that it needs and the graph does not have. */
    public Optional<Link> missingLink(RouterGraph graph) {
        return Topology.MESH.links(graph.rows(), graph.cols()).stream()
                .filter(link -> needsMesh() && graph.portTowards(link.from(), link.to()) == RouterGraph.NONE)
                .findFirst();
    }

    /** The graph has a terminal, and no link is {@link #missingLink missing}. */
    public Routing on(RouterGraph graph, int mostLanes) {
        return switch (this) {
            case XY, YX -> new DimensionOrder(graph, this == XY, mostLanes);
            case WEST_FIRST, ODD_EVEN -> new TurnModel(graph, this == ODD_EVEN);
            case UP_DOWN -> ShortestWays.upThenDown(graph);
            case SHORTEST, ADAPTIVE -> ShortestWays.unrestricted(graph, this == ADAPTIVE);
        };
    }
}
