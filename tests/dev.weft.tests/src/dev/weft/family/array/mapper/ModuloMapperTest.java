package dev.weft.family.array.mapper;

import static dev.weft.family.array.mapper.Mappings.assertSays;
import static dev.weft.family.array.mapper.Mappings.map;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.SearchWatch;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModuloMapperTest {
    private static final Duration AMPLE = Duration.ofMinutes(10);
    private static final MappingProblem STENCIL =
            new MappingProblem(GraphBuilder.stencil(9), new FabricBuilder(4, 4).build(), List.of());

    @Test
    void anEmptyGraphMapsAtIiOne() {
        assertEquals(
                1,
                map(new GraphBuilder().build(), new FabricBuilder(1, 1))
                        .mapping()
                        .ii());
    }

    @ParameterizedTest
    @EnumSource
    void aChainIsScheduledWithoutGaps(Routing routing) {
        DataflowGraph graph = GraphBuilder.chain("load", "mul", "add", "store").build();
        SearchResult result =
                map(graph, new FabricBuilder(2, 2).routing(routing).latency("mul", 3));
        assertEquals(1, result.mapping().ii());
        assertEquals(
                routing == Routing.BUFFERLESS ? List.of(0, 2, 6, 8) : List.of(0, 1, 4, 5),
                result.mapping().placements().stream().map(Placement::time).toList());
    }

    /** The counter, the sum and the tap in hand are all that need be live, although program order keeps nine loads. */
    @ParameterizedTest
    @EnumSource
    void onePeRunsAStencilWithTwoRegisters(Routing routing) {
        DataflowGraph graph = GraphBuilder.stencil(9);
        assertEquals(
                graph.size(),
                map(graph, new FabricBuilder(1, 1).routing(routing).registers(2))
                        .mapping()
                        .ii());
    }

    @ParameterizedTest
    @EnumSource(names = {"THROUGH_PE", "CROSSBAR"})
    void aLargerMeshIsNoWorse(Routing routing) {
        for (DataflowGraph graph : List.of(GraphBuilder.stencil(9), GraphBuilder.sortingNetwork(6))) {
            int previous = Integer.MAX_VALUE;
            for (int size : new int[] {2, 4, 8, 256}) {
                int ii = map(graph, new FabricBuilder(size, size).routing(routing))
                        .mapping()
                        .ii();
                assertTrue(ii <= previous, "II " + ii + " at size " + size + " after " + previous);
                previous = ii;
            }
        }
    }

    @Test
    void askedForItsResultItGivesTheBestThatItHasReported() {
        List<Double> reported = new CopyOnWriteArrayList<>();
        SearchWatch impatient = new SearchWatch() {
            @Override
            public void improved(String measure, double cost) {
                reported.add(cost);
            }

            @Override
            public boolean wantsResult() {
                return !reported.isEmpty();
            }
        };
        SearchResult result = Mappings.map(
                new MappingProblem(GraphBuilder.sortingNetwork(8), new FabricBuilder(4, 4).build(), List.of()),
                SearchOptions.DEFAULT.withWatch(impatient));
        assertTrue(result.cutShort());
        assertEquals(Collections.min(reported), result.mapping().ii());
    }

    @ParameterizedTest
    @EnumSource
    void valuesWaitWithoutRegisters(Routing routing) {
        SearchResult result = map(
                GraphBuilder.stencil(4),
                new FabricBuilder(3, 3).routing(routing).registers(0));
        assertEquals(2, result.mii());
    }

    /**
     * Thirty iterations' values are more than any one PE holds, so they travel round the array. Through PEs that cannot
     * be done at II 1, where a PE has no second slot to move a value out of its registers again.
     */
    @Test
    void aLongDelayLineSpreadsOverTheArray() {
        DataflowGraph graph = GraphBuilder.chain("load", "add").value(0, 1, 30).build();
        assertEquals(
                1, map(graph, new FabricBuilder(4, 4).crossbar(1)).mapping().ii());
        assertEquals(2, map(graph, new FabricBuilder(4, 4)).mapping().ii());
    }

    @ParameterizedTest
    @EnumSource
    void oneValueFeedsManyAndManyFeedOne(Routing routing) {
        GraphBuilder graph = new GraphBuilder();
        int source = graph.op("load");
        int[] middle = new int[24];
        for (int index = 0; index < middle.length; index++) {
            middle[index] = graph.op("mul", source);
        }
        graph.op("select", Arrays.copyOf(middle, 8));
        assertEquals(
                2, map(graph.build(), new FabricBuilder(4, 4).routing(routing)).mii());
    }

    @Test
    void withoutLinksEachConnectedPartTakesOnePe() {
        GraphBuilder graph = GraphBuilder.chain("load", "add", "store");
        graph.op("mul", graph.op("mul", graph.op("add")));
        assertEquals(
                3,
                map(graph.build(), new FabricBuilder(2, 2).without(link -> true))
                        .mapping()
                        .ii());
    }

    /** On one PE the three values fill the output register and both registers. */
    @Test
    void aSelfEdgeTakesARegisterForEachIteration() {
        DataflowGraph graph = GraphBuilder.chain("add").value(0, 0, 3).build();
        assertEquals(
                1,
                map(graph, new FabricBuilder(1, 1).crossbar(1).registers(2))
                        .mapping()
                        .ii());
    }

    @Test
    void anIiAboveTheBoundNamesWhatRanOut() {
        // The three operations fill the row, so no slot is left to carry the loaded value to the far end.
        DataflowGraph graph =
                GraphBuilder.chain("load", "mul", "add").value(0, 2, 0).build();
        SearchResult result = map(graph, new FabricBuilder(1, 3));
        assertEquals(2, result.mapping().ii());
        assertSays(
                "II cannot go below 1: at most one iteration starts in a cycle; at II 1 the search ran out of ",
                result.bound());
        assertSays("issue slots", result.bound());
        assertFalse(result.cutShort());
    }

    @Test
    void theSeedAloneDecidesTheMapping() {
        SearchResult first = map(STENCIL, new SearchOptions(7, AMPLE, Cancellation.NEVER));
        assertEquals(first, map(STENCIL, new SearchOptions(7, AMPLE.multipliedBy(2), Cancellation.NEVER)));
        assertNotEquals(first, map(STENCIL, new SearchOptions(8, AMPLE, Cancellation.NEVER)));
    }

    @Test
    void cancellingEndsTheSearchAtOnce() {
        AtomicInteger polls = new AtomicInteger();
        SearchOptions options = new SearchOptions(1, AMPLE, () -> polls.incrementAndGet() >= 30);
        assertThrows(
                CancellationException.class, () -> new ModuloMapper(System::nanoTime, Crew.NONE).map(STENCIL, options));
        assertEquals(30, polls.get());
        polls.set(0);
        assertThrows(CancellationException.class, () -> map(STENCIL, options));
    }

    @Test
    void aTimeLimitBeforeAnyMappingIsAnError() {
        SearchOptions options = new SearchOptions(1, Duration.ZERO, Cancellation.NEVER);
        ModelException error = assertThrows(ModelException.class, () -> map(STENCIL, options));
        assertEquals(GraphBuilder.LOOP, error.diagnostics().get(0).location());
        assertSays("the time limit of 0 s was reached", error.getMessage());
    }

    @Test
    void aTimeLimitAfterTheFirstMappingGivesTheBestSoFar() {
        AtomicInteger readings = new AtomicInteger();
        new ModuloMapper(readings::incrementAndGet, Crew.NONE).map(STENCIL, SearchOptions.DEFAULT);
        int late = readings.getAndSet(0) * 3 / 4;
        ModuloMapper hurried =
                new ModuloMapper(() -> readings.incrementAndGet() < late ? 0 : Long.MAX_VALUE, Crew.NONE);
        SearchResult result = hurried.map(STENCIL, SearchOptions.DEFAULT);
        assertTrue(result.cutShort());
        assertEquals(List.of(), MappingChecker.check(STENCIL, result.mapping()));
        assertSays("the time limit ended", result.bound());
    }
}
