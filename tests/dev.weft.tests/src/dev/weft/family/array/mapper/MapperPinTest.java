package dev.weft.family.array.mapper;

import static dev.weft.family.array.mapper.Mappings.assertSays;
import static dev.weft.family.array.mapper.Mappings.failure;
import static dev.weft.family.array.mapper.Mappings.map;
import static dev.weft.family.array.mapper.Mappings.pin;
import static dev.weft.family.array.mapper.Mappings.pinLocation;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MapperPinTest {
    private static final DataflowGraph PAIR = GraphBuilder.chain("mul", "add").build();
    private static final DataflowGraph RECURRENCE =
            GraphBuilder.chain("mul", "add").value(1, 0, 1).build();

    @ParameterizedTest
    @EnumSource
    void aLateTimeIsNotTakenModuloIi(Routing routing) {
        SearchResult result = map(GraphBuilder.stencil(3), new FabricBuilder(4, 4).routing(routing), pin(7, 5, 5000));
        assertEquals(new Placement(5, 5000), result.mapping().placements().get(7));
    }

    @ParameterizedTest
    @EnumSource
    void oppositeCornersOfAHugeArray(Routing routing) {
        SearchResult result = map(PAIR, new FabricBuilder(256, 256).routing(routing), pin(0, 0), pin(1, 256 * 256 - 1));
        assertEquals(1, result.mapping().ii());
        int firstLink = routing == Routing.BUFFERLESS ? 1 : 0;
        assertEquals(255 + 255 + firstLink, result.mapping().placements().get(1).time());
    }

    /** Six links take three cycles at two a cycle, and the first of them is the one in which the result appears. */
    @Test
    void severalHopsInACycle() {
        FabricBuilder fabric = new FabricBuilder(4, 4).crossbar(2);
        assertEquals(1, map(PAIR, fabric, pin(0, 0, 0), pin(1, 15, 3)).mapping().ii());
        assertSays(
                "no time before 3",
                failure(PAIR, fabric, pin(0, 0, 0), pin(1, 15, 2)).message());
    }

    @Test
    void timesThatCoincideModuloIiRuleThatIiOut() {
        SearchResult result = map(PAIR, new FabricBuilder(2, 2), pin(0, 0, 0), pin(1, 0, 6));
        assertEquals(4, result.mapping().ii());
        assertEquals(1, result.mii());
        assertSays(
                "at II 3 the pins cannot hold: `mul0` and `add1` both issue on (0, 0) in cycles 0 and 6",
                result.bound());
    }

    @Test
    void distantPinsLengthenARecurrence() {
        SearchResult result = map(RECURRENCE, new FabricBuilder(1, 4), pin(0, 0), pin(1, 3));
        assertEquals(6, result.mapping().ii());
        assertEquals(2, result.mii());
        assertSays("on the pinned PEs, mul0 → add1 → mul0 takes 6 cycles", result.bound());
    }

    @Test
    void aRecurrenceThatThePinsStretchBeyondTheContexts() {
        Diagnostic error = failure(RECURRENCE, new FabricBuilder(1, 4).contexts(5), pin(0, 0), pin(1, 3));
        assertEquals("pins.weft", error.location().file());
        assertSays("takes 6 cycles; change the pin or raise `contexts`", error.message());
    }

    @Test
    void twoPinsOnOnePeAndCycle() {
        Diagnostic error = failure(PAIR, new FabricBuilder(2, 2), pin(0, 1, 4), pin(1, 1, 4));
        assertEquals(pinLocation(1), error.location());
        assertEquals("`mul0` and `add1` both issue on (0, 1) in cycle 4; change the pin", error.message());
    }

    @Test
    void twoPinsThatCompleteTogether() {
        GraphBuilder graph = GraphBuilder.chain("mul");
        graph.op("add");
        Diagnostic error =
                failure(graph.build(), new FabricBuilder(2, 2).latency("mul", 3), pin(0, 0, 0), pin(1, 0, 2));
        assertSays("both complete on (0, 0) in cycle 3", error.message());
    }

    @Test
    void aTimeEarlierThanTheInputsAllow() {
        Diagnostic error = failure(PAIR, new FabricBuilder(1, 4).latency("mul", 2), pin(0, 0, 1), pin(1, 3, 4));
        assertEquals(pinLocation(1), error.location());
        assertEquals(
                "`add1` is pinned to time 4, but latencies and hops along mul0 → add1 allow no time before 5; "
                        + "change the pin",
                error.message());
    }

    @Test
    void noPathBetweenPinnedPes() {
        FabricBuilder eastward = new FabricBuilder(1, 3).without(link -> link.to() < link.from());
        Diagnostic error = failure(PAIR, eastward, pin(0, 2), pin(1, 0));
        assertEquals(pinLocation(1), error.location());
        assertSays("`add1` cannot be at (0, 0): no path of links", error.message());
    }

    /** A value can stay in the only output register for one II at most, and the pins ask for ten cycles. */
    @Test
    void aSearchThatFailsOnlyForThePinsSaysSo() {
        Diagnostic error = failure(PAIR, new FabricBuilder(1, 1).registers(0).contexts(4), pin(0, 0, 0), pin(1, 0, 11));
        assertEquals("pins.weft", error.location().file());
        assertSays("the loop maps without its pins", error.message());
    }

    @Test
    void aSearchThatFailsAnywayDoesNotBlameThePins() {
        DataflowGraph graph = GraphBuilder.chain("add").value(0, 0, 9).build();
        assertEquals(
                GraphBuilder.LOOP,
                failure(graph, new FabricBuilder(1, 1), pin(0, 0)).location());
    }
}
