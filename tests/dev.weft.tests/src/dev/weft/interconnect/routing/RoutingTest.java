package dev.weft.interconnect.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.RouterGraph;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTest {
    /** Every way that a routing offers, as letters of the compass. */
    private static Set<String> ways(RouterGraph graph, RoutingAlgorithm algorithm, int source, int target) {
        Set<String> ways = new TreeSet<>();
        follow(graph, algorithm.on(graph, 2), new int[] {source, Routing.START, 0, target}, "", ways);
        return ways;
    }

    private static void follow(RouterGraph graph, Routing routing, int[] at, String way, Set<String> ways) {
        if (at[0] == at[3]) {
            ways.add(way);
            return;
        }
        long options = routing.options(at[0], at[1], at[2], at[3]);
        assertTrue(options != 0, way);
        for (; options != 0; options &= options - 1) {
            int link = graph.leaving(at[0])[Routing.port(options)];
            int next = graph.routerFedBy(link);
            boolean isLevel = graph.row(next) == graph.row(at[0]);
            boolean isUp = isLevel
                    ? graph.col(next) == (graph.col(at[0]) + 1) % graph.cols()
                    : graph.row(next) == (graph.row(at[0]) + 1) % graph.rows();
            String letter = isLevel ? isUp ? "E" : "W" : isUp ? "S" : "N";
            follow(graph, routing, new int[] {next, link, Routing.lane(options), at[3]}, way + letter, ways);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MESH, XY, 0, 7, EES",
        "MESH, YX, 0, 7, SEE",
        "TORUS, XY, 0, 24, WN",
        "TORUS, XY, 23, 5, EESS",
        "MESH, WEST_FIRST, 0, 7, EES ESE SEE",
        "MESH, WEST_FIRST, 7, 0, WWN",
        "MESH, ODD_EVEN, 0, 7, ESE SEE",
        "MESH, ODD_EVEN, 7, 0, NWW WWN",
        "MESH, ADAPTIVE, 7, 0, NWW WNW WWN"
    })
    void theWaysAreThoseOfTheTextbook(
            Topology topology, RoutingAlgorithm algorithm, int source, int target, String all) {
        assertEquals(all, String.join(" ", ways(RouterGraph.of(topology, 5, 5), algorithm, source, target)));
    }

    /** On a ring of six with its root at 0, the way from 2 to 4 through 3 would go down and then up. */
    @Test
    void upDownGoesRoundWhereTheShortWayWouldClimbAgain() {
        RouterGraph ring = RouterGraph.of(Topology.TORUS, 1, 6);
        assertEquals(Set.of("WWWW"), ways(ring, RoutingAlgorithm.UP_DOWN, 2, 4));
        assertEquals(Set.of("EE"), ways(ring, RoutingAlgorithm.SHORTEST, 2, 4));
    }

    @ParameterizedTest
    @CsvSource({
        "MESH, XY, 1, 0",
        "MESH, YX, 1, 0",
        "MESH, WEST_FIRST, 1, 0",
        "MESH, ODD_EVEN, 1, 0",
        "MESH, ADAPTIVE, 2, 4",
        "TORUS, XY, 2, 0",
        "TORUS, YX, 2, 0",
        "TORUS, XY, 1, 6",
        "TORUS, UP_DOWN, 1, 0",
        "DIAGONAL, UP_DOWN, 1, 0",
        "TWO_HOP, UP_DOWN, 1, 0"
    })
    void theCycleOfChannelsIsFoundWhereThereIsOne(
            Topology topology, RoutingAlgorithm algorithm, int lanes, int length) {
        RouterGraph graph = RouterGraph.of(topology, 6, 6);
        List<Integer> cycle = ChannelDependences.cycle(graph, algorithm.on(graph, lanes));
        assertEquals(length, cycle.size());
        for (int index = 0; index < length; index++) {
            assertEquals(
                    graph.links().get(cycle.get(index)).to(),
                    graph.links().get(cycle.get((index + 1) % length)).from());
        }
    }
}
