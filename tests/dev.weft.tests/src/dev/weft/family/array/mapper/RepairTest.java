package dev.weft.family.array.mapper;

import static dev.weft.family.array.mapper.Mappings.assertSays;
import static dev.weft.family.array.mapper.Mappings.pin;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.family.Memo;
import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.check.MappingChecker;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.family.array.mapping.Placement;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RepairTest {
    private static final int SIDE = 6;

    /** Three chains of two operations, and a recurrence of four, which leaves every PE time to spare. */
    private static DataflowGraph roomy() {
        GraphBuilder graph = new GraphBuilder();
        for (int chain = 0; chain < 3; chain++) {
            graph.op("add", graph.op("mul"));
        }
        int first = graph.op("add");
        return graph.value(graph.op("add", graph.op("add", graph.op("add", first))), first, 1)
                .build();
    }

    private static Editing editing(DataflowGraph graph, FabricBuilder fabric) {
        return new Editing(graph, fabric, SearchOptions.DEFAULT.withMemo(new Memo()));
    }

    private static List<Integer> pes(LoopMapping mapping) {
        return mapping.placements().stream().map(Placement::pe).collect(Collectors.toList());
    }

    private static <T> List<T> without(int index, List<T> all) {
        List<T> rest = new ArrayList<>(all);
        rest.remove(index);
        return rest;
    }

    /** A neighbour reads a result as soon as its own PE can. */
    @ParameterizedTest
    @EnumSource
    void aMoveToAFreeNeighbourChangesNothingElse(Routing routing) {
        Editing editing = editing(roomy(), new FabricBuilder(SIDE, SIDE).routing(routing));
        LoopMapping before = editing.mapping();
        int free = editing.problem().fabric().links().stream()
                .filter(link ->
                        link.from() == editing.at(0).pe() && !pes(before).contains(link.to()))
                .findFirst()
                .orElseThrow()
                .to();
        editing.place(pin(1, free));
        assertEquals(before.ii(), editing.mapping().ii());
        assertEquals(
                without(1, before.placements()), without(1, editing.mapping().placements()));
        assertEquals(without(0, before.routes()), without(0, editing.mapping().routes()));
    }

    @ParameterizedTest
    @EnumSource
    void aPinOutsideTheRegionLeavesTheOthersOnTheirPes(Routing routing) {
        Editing editing = editing(roomy(), new FabricBuilder(40, 40).routing(routing));
        LoopMapping before = editing.mapping();
        editing.place(pin(1, 40 * 40 - 1));
        assertEquals(before.ii(), editing.mapping().ii());
        assertEquals(without(1, pes(before)), without(1, pes(editing.mapping())));
    }

    /** At II 1 each PE holds one operation, so the first pin alone would have to displace something. */
    @Test
    void aSwapOnAFullArrayMovesOnlyItsTwo() {
        GraphBuilder graph = new GraphBuilder();
        IntStream.range(0, 9).forEach(any -> graph.op("add"));
        for (int other = 1; other < 9; other++) {
            Editing editing = editing(graph.build(), new FabricBuilder(3, 3));
            List<Integer> expected = pes(editing.mapping());
            Collections.swap(expected, 0, other);
            editing.place(pin(0, expected.get(0)), pin(other, expected.get(other)));
            assertEquals(1, editing.mapping().ii());
            assertEquals(expected, pes(editing.mapping()));
        }
    }

    /** Two operations on one PE need two cycles, which leaves room for all the others where they are. */
    @Test
    void whenTheIiMustRiseTheMappingIsStretched() {
        Editing editing = editing(
                GraphBuilder.chain("add", "add", "add", "add", "add", "add").build(), new FabricBuilder(4, 4));
        LoopMapping before = editing.mapping();
        assertEquals(1, before.ii());
        editing.place(pin(4, editing.at(4).pe()), pin(5, editing.at(4).pe()));
        assertEquals(2, editing.mapping().ii());
        assertEquals(without(5, pes(before)), without(5, pes(editing.mapping())));
        assertSays("at II 1 the pins cannot hold", editing.result().bound());
    }

    @Test
    void aLateTimeLeavesAllOnTheirPes() {
        Editing editing = editing(GraphBuilder.stencil(3), new FabricBuilder(4, 4));
        LoopMapping before = editing.mapping();
        editing.place(pin(7, editing.at(7).pe(), 1000));
        assertEquals(before.ii(), editing.mapping().ii());
        assertEquals(pes(before), pes(editing.mapping()));
    }

    @Test
    void unpinningTheLastPinBringsBackTheMappingBeforeIt() {
        Editing editing = editing(GraphBuilder.stencil(4), new FabricBuilder(4, 4));
        editing.place(pin(9, 15));
        LoopMapping before = editing.mapping();
        editing.place(pin(10, editing.at(10).pe() == 3 ? 7 : 3));
        assertNotEquals(before, editing.mapping());
        editing.unpin(10);
        assertEquals(before, editing.mapping());
    }

    @ParameterizedTest
    @EnumSource
    void aFrozenMappingKeepsItsIiWithAnyOnePinRemoved(Routing routing) {
        Editing editing = editing(GraphBuilder.stencil(4), new FabricBuilder(3, 3).routing(routing));
        int ii = editing.mapping().ii();
        for (int operation = 0; operation < editing.problem().graph().size(); operation++) {
            editing.freeze();
            editing.unpin(operation);
            assertTrue(editing.mapping().ii() <= ii);
        }
    }

    /** The PEs of a mapping with another seed are a placement that is known to reach its II. */
    @Test
    void aFullPlacementGetsItsIi() {
        MappingProblem problem = new MappingProblem(
                GraphBuilder.stencil(8), new FabricBuilder(4, 4).crossbar(1).build(), List.of());
        LoopMapping known = Mappings.map(problem, new SearchOptions(9, Duration.ofHours(1), Cancellation.NEVER))
                .mapping();
        List<Pin> pins = IntStream.range(0, problem.graph().size())
                .mapToObj(operation -> pin(operation, pes(known).get(operation)))
                .toList();
        assertEquals(
                known.ii(),
                Mappings.map(problem.withPins(pins), SearchOptions.DEFAULT)
                        .mapping()
                        .ii());
    }

    private static MappingProblem pinnedStencil(FabricBuilder fabric) {
        return new MappingProblem(GraphBuilder.stencil(8), fabric.build(), List.of(pin(17, 15), pin(19, 3)));
    }

    /** The clock is read at fixed intervals of work. */
    private static int readings(MappingProblem problem, SearchOptions options) {
        AtomicInteger readings = new AtomicInteger();
        new ModuloMapper(readings::incrementAndGet, Crew.NONE).map(problem, options);
        return readings.get();
    }

    @Test
    void aMemoKnowsALoopWhoseTextHasShifted() {
        SearchOptions options = SearchOptions.DEFAULT.withMemo(new Memo());
        assertTrue(readings(pinnedStencil(new FabricBuilder(4, 4)), options) > 1);
        MappingProblem same = pinnedStencil(new FabricBuilder(4, 4));
        Location elsewhere = new Location("other.weft", 99, 1);
        List<Operation> operations = same.graph().operations().stream()
                .map(each -> new Operation(each.index(), each.name(), each.opcode(), each.hasResult(), elsewhere))
                .toList();
        List<Pin> pins = same.pins().stream()
                .map(pin -> new Pin(pin.operation(), pin.pe(), pin.time(), elsewhere))
                .toList();
        DataflowGraph graph =
                new DataflowGraph(elsewhere, operations, same.graph().edges());
        assertEquals(1, readings(new MappingProblem(graph, same.fabric(), pins), options));
    }

    @Test
    void aMemoTellsArraysAndSeedsApart() {
        Memo memo = new Memo();
        List<FabricBuilder> fabrics = List.of(
                new FabricBuilder(4, 4),
                new FabricBuilder(4, 4).registers(2),
                new FabricBuilder(4, 4).latency("mul", 2),
                new FabricBuilder(4, 4).crossbar(1),
                new FabricBuilder(4, 4).crossbar(2),
                new FabricBuilder(4, 4).pe(5, 1, List.of("add")),
                new FabricBuilder(4, 4).without(link -> link.from() == 5));
        for (int seed = 1; seed <= 2; seed++) {
            for (FabricBuilder fabric : fabrics) {
                MappingProblem problem =
                        new MappingProblem(GraphBuilder.stencil(2), fabric.build(), List.of(pin(5, 15)));
                SearchOptions options = new SearchOptions(seed, Duration.ofHours(1), Cancellation.NEVER);
                assertEquals(Mappings.map(problem, options), Mappings.map(problem, options.withMemo(memo)));
            }
        }
    }

    /** The clock ticks once a reading, so each limit ends the search at another point. */
    @Test
    void anyTimeLimitGivesALegalMappingOrItsReasonAndSpoilsNoMemo() {
        MappingProblem problem = pinnedStencil(new FabricBuilder(4, 4));
        SearchResult unhurried = Mappings.map(problem, SearchOptions.DEFAULT);
        int needed = readings(problem, SearchOptions.DEFAULT);
        int cut = 0;
        for (int tenths = 0; tenths <= 20; tenths += 2) {
            SearchOptions options = SearchOptions.DEFAULT.withMemo(new Memo());
            AtomicInteger ticks = new AtomicInteger();
            try {
                SearchResult result = new ModuloMapper(() -> ticks.incrementAndGet() * 1000L, Crew.NONE)
                        .map(problem, options.withTimeLimit(Duration.ofNanos(100L * needed * tenths)));
                assertEquals(List.of(), MappingChecker.check(problem, result.mapping()));
                assertTrue(result.cutShort() || result.equals(unhurried));
                cut += result.cutShort() ? 1 : 0;
            } catch (ModelException e) {
                assertSays("the time limit", e.getMessage());
            }
            assertEquals(unhurried, Mappings.map(problem, options));
        }
        assertTrue(cut > 0, "no limit cut the search short");
    }
}
