package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.LowerBound;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Cancellation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CornerRaceTest {
    private static final int SIDE_OF_HUGE = 40;

    /** Only the four PEs of the corner can close the recurrence in time, and the floorplan ignores latencies. */
    @Test
    void aCornerWinsWhereTheWholeMisleadsTheSearch() {
        DataflowGraph ring =
                GraphBuilder.chain("add", "add", "add", "add").value(3, 0, 1).build();
        FabricBuilder array = new FabricBuilder(8, 8);
        IntStream.range(0, 64).filter(pe -> pe / 8 > 1 || pe % 8 > 1).forEach(pe -> array.pe(pe, 2, List.of("add")));
        for (int seed = 0; seed < 8; seed++) {
            SearchOptions options = new SearchOptions(seed, SearchOptions.DEFAULT.timeLimit(), Cancellation.NEVER);
            SearchResult result = Mappings.map(new MappingProblem(ring, array.build(), List.of()), options);
            assertEquals(4, result.mapping().ii());
        }
    }

    @Test
    void aMeshIsNoWorseThanAnyOfItsCorners() {
        for (int seed = 0; seed < 6; seed++) {
            DataflowGraph graph = GraphBuilder.random(new Random(seed), 12);
            int least = Integer.MAX_VALUE;
            for (int side = 2; side <= 5; side++) {
                int ii = Mappings.map(graph, new FabricBuilder(side, side))
                        .mapping()
                        .ii();
                assertTrue(ii <= least, "seed " + seed + ", side " + side);
                least = ii;
            }
        }
    }

    @Test
    void anArraySearchesAllThatItsCornersWould() {
        for (DataflowGraph graph : List.of(GraphBuilder.stencil(3), GraphBuilder.stencil(30))) {
            List<Fabric> smaller = List.of();
            for (int side = 2; side <= SIDE_OF_HUGE; side++) {
                List<Fabric> parts = parts(graph, new FabricBuilder(side, side).build());
                assertTrue(shapes(parts).containsAll(shapes(smaller)), "side " + side);
                smaller = parts;
            }
            assertTrue(smaller.get(0).rows() < SIDE_OF_HUGE, "a huge array is searched whole");
        }
    }

    @Test
    void anArrayWithIrregularLinksIsSearchedWhole() {
        Fabric ring = new FabricBuilder(12, 12).oneWayRing().build();
        assertEquals(ring, parts(GraphBuilder.stencil(3), ring).get(0));
    }

    /** Links lead only right and down, so the corner's own `mul` cannot get the loaded value. */
    @Test
    void anArrayWithOneWayLinksIsSearchedWhole() {
        FabricBuilder array = new FabricBuilder(12, 12).without(link -> link.from() > link.to());
        Fabric built = array.pe(0, 1, List.of("mul"))
                .pe(1, 1, List.of())
                .pe(13, 1, List.of("load"))
                .build();
        List<PeType> pes = new ArrayList<>(Collections.nCopies(144, built.pe(1)));
        pes.set(0, built.pe(0));
        pes.set(13, built.pe(13));
        pes.set(143, built.pe(0));
        Fabric fabric = new Fabric(12, 12, pes, built.links(), built.routing(), built.switches(), 64, 32);
        MappingProblem problem =
                new MappingProblem(GraphBuilder.chain("load", "mul").build(), fabric, List.of());
        assertEquals(143, map(problem, Crew.NONE).mapping().placements().get(1).pe());
    }

    @Test
    void aRarePeFarFromTheCornerIsNotLeftOut() {
        Fabric array = new FabricBuilder(12, 12).pe(143, 1, List.of("mul")).build();
        assertEquals(array, parts(GraphBuilder.stencil(3), array).get(0));
    }

    /** With its last PE unlike the others, every corner of the array has to be looked at. */
    @Test
    void theTimeLimitEndsTheChoiceOfCorners() {
        Fabric array = new FabricBuilder(64, 64).pe(4095, 1, List.of("mul")).build();
        MappingProblem problem = new MappingProblem(GraphBuilder.chain("mul").build(), array, List.of());
        Effort effort = new Effort(SearchOptions.DEFAULT.withTimeLimit(Duration.ZERO), () -> 0);
        assertThrows(Effort.TimeUp.class, new Corners(problem, 1, Cancellation.NEVER, effort)::largest);
    }

    @Test
    void theMappingIsTheSameOnAnyNumberOfThreads() {
        ExecutorService threads = Executors.newFixedThreadPool(7);
        try {
            for (DataflowGraph graph :
                    List.of(GraphBuilder.sortingNetwork(4), GraphBuilder.random(new Random(1), 10))) {
                MappingProblem free = new MappingProblem(
                        graph, new FabricBuilder(4, 4).registers(1).build(), List.of());
                for (MappingProblem problem : List.of(free, free.withPins(List.of(Mappings.pin(0, 12))))) {
                    SearchResult alone = map(problem, Crew.NONE);
                    assertEquals(alone, map(problem, new Crew(threads, 7)));
                    // This crew does every guess at once and to its end, before the attempt that is wanted.
                    assertEquals(alone, map(problem, new Crew(Runnable::run, 1)));
                }
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** A search is called off by its floor, so a mapping below that would depend on the threads. */
    @Test
    void noAttemptIsBelowTheFloor() {
        MappingProblem problem =
                new MappingProblem(GraphBuilder.stencil(33), new FabricBuilder(4, 4).build(), List.of());
        int mii = LowerBound.of(problem.graph(), problem.fabric(), Cancellation.NEVER)
                .ii();
        Effort effort = new Effort(SearchOptions.DEFAULT, () -> 0);
        IiSearch search = new IiSearch(problem, mii, SearchOptions.DEFAULT, effort, Crew.NONE);
        List<Integer> floors = new ArrayList<>(List.of(search.floor()));
        search.observe(() -> floors.add(search.floor()));
        assertTrue(search.findFirst());
        search.descend();
        for (int number = 0; number < search.attempts().size(); number++) {
            assertTrue(search.attempts().get(number).ii() >= floors.get(number), "attempt " + number);
        }
    }

    @Test
    void aMappingThatIsFoundAsTheTimeEndsIsKept() {
        MappingProblem problem = new MappingProblem(
                GraphBuilder.stencil(9), new FabricBuilder(4, 4).build(), List.of(Mappings.pin(0, 5)));
        int mii = LowerBound.of(problem.graph(), problem.fabric(), Cancellation.NEVER)
                .ii();
        AtomicInteger readings = new AtomicInteger();
        Effort counted = new Effort(SearchOptions.DEFAULT, readings::incrementAndGet);
        assertTrue(new IiSearch(problem, mii, SearchOptions.DEFAULT, counted, Crew.NONE).findFirst());
        // The last reading is taken after the attempt that succeeds.
        int last = readings.getAndSet(0);
        Effort late = new Effort(SearchOptions.DEFAULT, () -> readings.incrementAndGet() < last ? 0 : Long.MAX_VALUE);
        Stages stages = new Stages(problem, mii, SearchOptions.DEFAULT, Crew.NONE);
        assertEquals(
                List.of(),
                MappingChecker.check(problem, stages.searched(1, late).mapping()));
        assertTrue(stages.cutShort());
    }

    /** At this II, the reservation table of 64 PEs is too large. */
    @Test
    void aCornerMapsWhatIsTooLargeForTheWhole() {
        DataflowGraph graph = GraphBuilder.chain("mul").value(0, 0, 1).build();
        Fabric array = new FabricBuilder(8, 8)
                .crossbar(1)
                .latency("mul", 60_000)
                .contexts(65_536)
                .build();
        SearchResult result = map(new MappingProblem(graph, array, List.of()), Crew.NONE);
        assertEquals(60_000, result.mapping().ii());
    }

    private static SearchResult map(MappingProblem problem, Crew crew) {
        return new ModuloMapper(System::nanoTime, crew).map(problem, SearchOptions.DEFAULT);
    }

    private static List<Fabric> parts(DataflowGraph graph, Fabric fabric) {
        int mii = LowerBound.of(graph, fabric, Cancellation.NEVER).ii();
        Effort effort = new Effort(SearchOptions.DEFAULT, () -> 0);
        Corners corners = new Corners(new MappingProblem(graph, fabric, List.of()), mii, Cancellation.NEVER, effort);
        List<Corners.Part> parts = new ArrayList<>(List.of(corners.largest()));
        parts.addAll(corners.within(parts.get(0)));
        return parts.stream().map(part -> part.of(fabric).fabric()).toList();
    }

    private static List<List<Object>> shapes(List<Fabric> parts) {
        return parts.stream()
                .map(part -> List.<Object>of(part.rows(), part.cols(), part.links()))
                .toList();
    }
}
