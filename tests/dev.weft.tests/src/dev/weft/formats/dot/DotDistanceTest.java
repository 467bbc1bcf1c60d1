package dev.weft.formats.dot;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.place;
import static dev.weft.formats.dot.DotReading.body;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DotDistanceTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a -> b [distance=2] b -> a                                   | a>b@2         | 0
            a -> a                                                       | a>a@1         | 1
            a -> b -> c -> a                                             | c>a@1         | 1
            c; b; a; x; x -> a -> b -> c -> a                            | c>a@1         | 1
            a -> b -> c; c -> a [distance=0]                             | b>c@1         | 1
            c -> a; a -> {x y} -> c; a -> c                              | c>a@1         | 1
            add -> phi; phi -> mul -> add                                | add>phi@1     | 1
            add -> phi; phi -> add -> br -> phi                          | add>phi@1 br>phi@1 | 2
            a -> b -> a; b -> c -> d -> c                                | b>a@1 d>c@1   | 2
            edge [color=red] Node0add -> Node1br edge [color=Blue] Node1br -> Node2load | Node1br>Node2load@1 | 0
            edge [color=green] Node0add -> Node0add [distance=3]         | Node0add>Node0add@3 | 0
            a [label="(0) add_0"] a -> a [color=green]                   | a>a@1         | 0
            edge [color=red] a -> b edge [color=green] b -> a; b -> c    | b>a@1 b>c@1   | 1
            edge [color=red] a -> b edge [color=green] b -> c            | ''            | 0
            edge [color=blue] a -> b -> c -> a                           | c>a@1         | 1
            edge [color=red] a -> b -> c -> a                            | c>a@1         | 1
            a -> b [color=green] b -> c [color=red] c -> a [color=red]   | c>a@1         | 1
            """)
    void findsTheCarriedEdges(String statements, String carried, int warnings) throws IOException {
        GraphReading reading = body(statements);
        assertEquals(carried, reading.carried());
        assertEquals(warnings, reading.warnings().size());
    }

    @Test
    void warnsAtTheInferredEdge() throws IOException {
        Diagnostic warning = body("a -> b\n  b -> a").warnings().get(0);
        assertFalse(warning.isError());
        assertEquals("3:3", place(warning.location()));
        assertTrue(warning.message().contains("b -> a"), warning::message);
    }

    @Test
    void spellsOutACycleWithinOneIteration() {
        assertRefused("2:37", "a -> b -> c -> a", () -> body("edge [distance=0] x -> a -> b -> c; c -> a"));
        assertRefused("2:1", "a -> a", () -> body("a -> a [distance=0]"));
        assertRefused("2:18", "red means 0", () -> body("edge [color=red] Node0add -> Node0add"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "1.5", "one", "1001", "99999999999999999999"})
    void refusesABadDistance(String distance) {
        assertRefused("2:18", "from 0 to 1000", () -> body("a -> b [distance=" + distance + "]"));
    }

    @Property(seed = "5", tries = 300)
    void inferredEdgesAreEnoughAndEachIsNeeded(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder();
        boolean[] saysZero = new boolean[1 + random.nextInt(25)];
        for (int i = 0; i < saysZero.length; i++) {
            int from = random.nextInt(10);
            int to = random.nextInt(10);
            saysZero[i] = from < to && random.nextBoolean();
            text.append(from + " -> " + to + (saysZero[i] ? " [distance=0]\n" : "\n"));
        }
        GraphReading reading = body(text.toString());
        boolean[][] reaches = closureWithinIteration(reading.graph());
        for (Edge edge : reading.graph().edges()) {
            assertEquals(edge.distance() > 0, reaches[edge.to()][edge.from()], text::toString);
            assertFalse(saysZero[edge.index()] && edge.distance() > 0, text::toString);
        }
        List<Edge> edges = reading.graph().edges();
        assertEquals(
                edges.stream().mapToInt(Edge::distance).sum(),
                reading.warnings().size());
    }

    /** Warshall's reflexive closure of the edges with distance 0. */
    private static boolean[][] closureWithinIteration(DataflowGraph graph) {
        boolean[][] reaches = new boolean[graph.size()][graph.size()];
        graph.edges().forEach(edge -> reaches[edge.from()][edge.to()] |= edge.distance() == 0);
        for (int via = 0; via < graph.size(); via++) {
            reaches[via][via] = true;
            for (boolean[] row : reaches) {
                for (int to = 0; to < graph.size(); to++) {
                    row[to] |= row[via] && reaches[via][to];
                }
            }
        }
        return reaches;
    }
}
