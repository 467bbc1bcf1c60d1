package dev.weft.family.array.mapper;

import static dev.weft.family.array.mapper.Mappings.assertSays;
import static dev.weft.family.array.mapper.Mappings.failure;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.weft.family.array.fabric.Routing;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MapperFailureTest {
    @Test
    void tooFewContextsForTheBound() {
        Diagnostic error = failure(GraphBuilder.stencil(9), new FabricBuilder(2, 2).contexts(8));
        assertEquals(GraphBuilder.LOOP, error.location());
        assertEquals(
                "II cannot go below 10: 37 operations share 4 PEs, but `contexts` is 8; "
                        + "raise `contexts` to at least 10",
                error.message());
    }

    /** The loaded value needs a move on the PE between the two ends, and so does the product on its way back. */
    @Test
    void tooFewContextsForTheMoves() {
        FabricBuilder row = new FabricBuilder(1, 3)
                .pe(1, 1, List.of())
                .pe(0, 1, List.of("load"))
                .contexts(3);
        Diagnostic error =
                failure(GraphBuilder.chain("load", "mul").value(1, 0, 1).build(), row);
        assertSays("found no mapping with an II up to 3", error.message());
        assertSays("cycles for values to reach their consumers", error.message());
        assertSays("raise `contexts`", error.message());
    }

    @Test
    void moreInputsThanAPeCanRead() {
        DataflowGraph graph =
                GraphBuilder.chain("load", "mul", "add").value(0, 2, 0).build();
        Diagnostic error = failure(graph, new FabricBuilder(1, 1).registers(0));
        assertEquals(GraphBuilder.FIRST_LINE + 2, error.location().line());
        assertEquals(
                "`add2` needs 2 values in one cycle, but no PE that runs `add` can read so many; "
                        + "add `registers` or `links`",
                error.message());
    }

    /** All six values are live in the middle of the network, whatever the order. */
    @ParameterizedTest
    @EnumSource
    void tooFewRegisters(Routing routing) {
        Diagnostic error = failure(
                GraphBuilder.sortingNetwork(6),
                new FabricBuilder(1, 1).routing(routing).registers(3).contexts(1000));
        assertEquals(GraphBuilder.LOOP, error.location());
        assertSays("add `registers`", error.message());
        assertFalse(error.message().contains("`contexts`"), error.message());
    }

    @ParameterizedTest
    @EnumSource
    void aValueThatOutlivesAllStorage(Routing routing) {
        for (int distance : new int[] {1000, Integer.MAX_VALUE}) {
            DataflowGraph graph =
                    GraphBuilder.chain("add").value(0, 0, distance).build();
            assertSays(
                    "ran out of registers",
                    failure(graph, new FabricBuilder(4, 4).routing(routing)).message());
        }
    }

    @Test
    void pesThatNoLinkJoins() {
        FabricBuilder split = new FabricBuilder(1, 2).pe(0, 1, List.of("load")).without(link -> link.from() == 0);
        Diagnostic error = failure(GraphBuilder.chain("load", "mul").build(), split);
        assertEquals(GraphBuilder.FIRST_LINE + 1, error.location().line());
        assertEquals(
                "no path of links leads from a PE that can run `load0` to one that can run `mul1`; add `links`",
                error.message());
    }

    @Test
    void anAbsurdLatency() {
        Diagnostic error = failure(
                GraphBuilder.chain("mul", "add").build(), new FabricBuilder(2, 2).latency("mul", Integer.MAX_VALUE));
        assertEquals(GraphBuilder.FIRST_LINE, error.location().line());
        assertSays("the latency of `mul` may be at most", error.message());
    }
}
