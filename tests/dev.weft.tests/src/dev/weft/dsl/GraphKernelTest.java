package dev.weft.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.Operation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphKernelTest {
    private static final String LOOP = """
            kernel g(lag = 1) is graph {
              x -> "in", graph;
              x: load;
              "in": "MAC";
              graph: store;
              "in" -> graph;
              graph before x distance lag;
            }
            """;

    @Test
    void hasTheNodesAndEdgesThatItStates() {
        DesignResult result = Workspace.verified(LOOP + "design D { run g(lag = 2) on CrossbarMesh; }");
        GraphReading reading =
                new GraphReading(Workspace.loops(result).get(0).problem().graph(), List.of());

        assertEquals("load mac store", reading.each(Operation::opcode));
        assertEquals("x>in x>graph in>graph graph~x@2", reading.edges());
    }

    @Test
    void itsRecurrenceBoundsTheIiAndItsNodesTakePins() {
        DesignResult result = Workspace.verified(
                LOOP + "design D { run g on CrossbarMesh; mapping { place x at 1, 0; place \"in\" at 1, 1; } }");

        assertEquals(3, Workspace.metric(result, "mii"));
        Workspace.assertError("load", LOOP + "design D { run g on Mesh; mapping { ^place x at 1, 1; } }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kernel ^g is graph { }                                        | the graph is empty
            kernel g is graph { a: add; ^"a": mul; }                      | already declared on line 1
            kernel g is graph { sum: add; sum -> ^smu; }                  | no node `smu`; did you mean `sum`?
            kernel g is graph { a: ^laod; }                               | did you mean `load`?
            kernel g is graph { a: ^butterfly; }                          | put it in quotes
            kernel g is graph { a: add; b: add; a -> b; b before ^a; }    | cycle a -> b -> a has distance 0
            kernel g is graph { a: add; a -> a distance ^-1; }            | from 0 to 1000
            kernel g is graph { a: add; a -> a ^[distance=1]; }           | `a -> b distance 1;`
            kernel g is graph { a: add; a -> a ^-> a; }                   | each edge by itself
            kernel g(in ^x: i32) is graph { a: add; }                     | kernels with source code
            """)
    void locatesFaults(String marked, String cause) {
        Workspace.assertError(cause, marked);
    }
}
