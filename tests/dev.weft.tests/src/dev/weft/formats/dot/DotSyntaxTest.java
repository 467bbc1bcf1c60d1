package dev.weft.formats.dot;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.place;
import static dev.weft.formats.dot.DotReading.body;
import static dev.weft.formats.dot.DotReading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotSyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a -> b -> c                                       | a>b b>c
            a->b a->b                                         | a>b a>b
            {a b} -> {c; d} -> e                              | a>c a>d b>c b>d c>e d>e
            a, b -> c                                         | a>c b>c
            a -> subgraph s { b -> c }                        | b>c a>b a>c
            subgraph s { a -> b } subgraph s { } -> c         | a>b a>c b>c
            a -> { { b } c } d -> { }                         | a>b a>c
            a:out:s -> b:"in 1" -> c:nw                       | a>b b>c
            1->-2.5->.5                                       | 1>-2.5 -2.5>.5
            "a" + "b" -> "say \\"x\\"" -> <<i>c</i>> -> "node"  | ab>say "x" say "x"><i>c</i> <i>c</i>>node
            rankdir=LR; GRAPH [a=b] a /* -> x */ -> b // -> y | a>b
            a -> b [x=1; y="]", z=<]>] [distance=2] # -> y    | a>b@2
            a -> b -> c [distance=2]                          | a>b@2 b>c@2
            <a> + "b" -> "c" + <d>                            | ab>cd
            edge macro = [distance=2] a -> b                  | a>b@2
            a->b [key=x] a->b [key=y] a->b [key=x distance=2] | a>b@2 a>b
            a -> b, b; a -> {c c}                             | a>b a>b a>c
            subgraph s { } -> a -> subgraph s { b } [distance=1] | b>a@1 a>b@1
            größe -> 乘                                       | größe>乘
            """)
    void readsEveryFormOfEdge(String statements, String edges) throws IOException {
        assertEquals(edges, body(statements).edges());
    }

    @Test
    void joinsContinuedLines() throws IOException {
        assertEquals("ab>cd\\\\", body("\"a\\\nb\" -> \"c\\\r\nd\\\\\"").edges());
    }

    @Test
    void strictMergesParallelEdges() throws IOException {
        assertEquals(
                "a>b@3",
                read("STRICT DiGraph \"g\" { a -> b; a -> b [distance=3] }").edges());
    }

    @Test
    void defaultsReachOnlyWhatIsNewInTheirScope() throws IOException {
        GraphReading reading = body("""
                node [opcode=add] a
                subgraph s { NODE [opcode=mul] edge [distance=2] a -> b { c } }
                d; c -> d
                node [opcode=sub]
                subgraph s { d -> e [distance=""] }
                f
                """);
        assertEquals("add mul mul add mul sub", reading.each(Operation::opcode));
        assertEquals("a>b@2 c>d d>e", reading.edges());
    }

    @Test
    void ordersNodesByFirstAppearanceAndLocatesTheirDeclarations() throws IOException {
        GraphReading reading = body("b -> a /* x\r\ny */ a [label=\"add\n\"]\t\"b\" [opcode=mul]");
        assertEquals("b a", reading.each(Operation::name));
        assertEquals("4:4 3:6", reading.each(operation -> place(operation.location())));
        assertEquals("3 1", reading.each(operation -> operation.location().length()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                      | 1:1  | empty
            digraph g { node [shape=box] }          | 1:1  | empty
            strict graph { a -- b }                 | 1:8  | undirected
            digraph { a -- b }                      | 1:13 | undirected
            <xml/>                                  | 1:1  | expected `digraph`
            digraph { a -> b                        | 1:17 | truncated
            digraph { a [label="x }                 | 1:20 | string is never closed
            digraph { a [label=<<b> }               | 1:20 | HTML string is never closed
            digraph { a /* }                        | 1:13 | comment is never closed
            digraph { a -> ; }                      | 1:16 | a node after `->`
            digraph { a -> node }                   | 1:16 | keyword
            digraph { a [bold] }                    | 1:18 | expected `=`
            digraph { "a" + b }                     | 1:15 | quoted string
            digraph { a - b }                       | 1:13 | unexpected `-`
            digraph { a } digraph { b }             | 1:15 | second graph
            digraph { a [opcode=add] a -> ghost }   | 1:31 | `ghost` is never declared
            digraph { a [label=add] a -> {a ghost}} | 1:33 | `ghost` is never declared
            digraph { a; b; a -> b -> c }           | 1:27 | `c` is never declared
            """)
    void locatesFaults(String text, String place, String cause) {
        assertRefused(place, cause, () -> read(text));
    }

    @Test
    void statesItsLimits() throws IOException {
        assertEquals(1, body("{".repeat(100) + "a" + "}".repeat(100)).graph().size());
        assertRefused("2:101", "100 deep", () -> body("{".repeat(100_000)));
        assertRefused("20002:1", "20000 nodes", () -> body(lines("n%d", DataflowGraph.MAX_OPERATIONS + 1)));
        assertRefused("20002:10", "20000 named subgraphs", () -> body(lines("subgraph s%d {}", 20_001)));
        String group = "{" + lines("n%d", 5000) + "}";
        assertRefused("2:1", "200000 edges", () -> body(group + "->" + group));
    }

    @Test
    void readsACycleThroughTheMostNodes() throws IOException {
        assertEquals(
                "n19999>n0@1",
                body(lines("n%d ->", DataflowGraph.MAX_OPERATIONS) + "n0").carried());
    }

    private static String lines(String pattern, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> pattern.replace("%d", Integer.toString(i)))
                .collect(Collectors.joining("\n"));
    }
}
