package dev.weft.family.dataflow.offload;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.family.dataflow.offload.graph.Renamer;
import dev.weft.family.dataflow.offload.place.Backend;
import dev.weft.family.dataflow.offload.place.Block;
import dev.weft.family.dataflow.offload.place.GreedyPlacer;
import dev.weft.family.dataflow.offload.place.LatencyModel;
import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.offload.place.Placement;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.family.dataflow.offload.place.Tiler;
import dev.weft.family.dataflow.offload.place.Transport;
import dev.weft.riscv.isa.Category;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The five-node graph, whose latencies of 3, 9 and 15 are published, on 4 by 4 PEs. */
class PlacementTest {
    private static final String FIVE_NODES =
            "fadd.s f1, f10, f11; fmul.s f2, f1, f10; fadd.s f3, f2, f10; fmul.s f4, f1, f11; fsub.s f5, f4, f10";
    private static final GreedyPlacer.Policy WINDOW = new GreedyPlacer.Policy(GreedyPlacer.Region.WINDOW, 4, 8);
    private static final Sites ALL_ABLE = sites(col -> true);

    private static Sites sites(IntPredicate hasFloat) {
        return new Sites(
                4,
                4,
                1,
                IntStream.range(0, 16)
                        .<Set<Category>>mapToObj(pe ->
                                hasFloat.test(pe % 4) ? EnumSet.allOf(Category.class) : EnumSet.of(Category.INTEGER))
                        .toList());
    }

    private static LatencyModel model(Sites sites, boolean isRowSliced, String code) {
        Transport transport = isRowSliced
                ? new Transport.RowSliced(sites, 1, 3)
                : new Transport.Mesh(sites, Set.of(), 1, false, 1, 4);
        return LatencyModel.estimated(
                new Backend(sites, transport, Map.of(Category.FLOAT_ADD, 3, Category.FLOAT_MULTIPLY, 5), 1),
                Programs.graph(code, Renamer.Options.PLAIN));
    }

    private static Placement place(LatencyModel model, GreedyPlacer.Policy policy, Map<Integer, Integer> pins) {
        return GreedyPlacer.place(model, policy, Block.sized(4, 4), pins).orElseThrow();
    }

    private static String where(List<Integer> sites) {
        return sites.stream().map(site -> site / 4 + "," + site % 4).collect(Collectors.joining(" "));
    }

    @Test
    void theModelGivesThePublishedLatenciesAndCriticalPath() {
        Placement given = model(ALL_ABLE, false, FIVE_NODES).of(new int[] {0, 1, 2, 5, 10});
        assertEquals(List.of(3.0, 9.0, 13.0, 10.0, 15.0), given.finishes());
        assertEquals(15, given.latency());
        assertEquals(List.of(0, 3, 4), given.criticalPath());
    }

    @Test
    void onAMeshThePlacerReachesTheOptimum() {
        Placement placed = place(model(ALL_ABLE, false, FIVE_NODES), WINDOW, Map.of());
        assertEquals("1,1 1,2 2,2 2,1 2,0", where(placed.sites()));
        assertEquals(List.of(3.0, 9.0, 13.0, 9.0, 13.0), placed.finishes());
    }

    @Test
    void withSlicedRowsTheLastNodeFindsItsRowFull() {
        Placement placed = place(model(ALL_ABLE, true, FIVE_NODES), WINDOW, Map.of());
        assertEquals("1,1 1,2 1,0 1,3 2,1", where(placed.sites()));
        assertEquals(List.of(3.0, 9.0, 13.0, 9.0, 15.0), placed.finishes());
    }

    @ParameterizedTest
    @CsvSource({"false,'0,0'", "true,'1,3'"})
    void masksKeepAnOperationOnThePesThatCanRunIt(boolean isRowSliced, String expected) {
        LatencyModel model = model(
                sites(col -> col % 3 == 0), isRowSliced, "fadd.s f1, f10, f11; fmul.s f2, f1, f10; fmul.s f3, f1, f11");
        Placement placed = place(model, WINDOW, Map.of(0, 4, 1, 8));
        assertEquals("1,0 2,0 " + expected, where(placed.sites()));
        assertEquals(9, placed.finishes().get(2));
    }

    /** The first starts in the corner. The second grows its box, and the third must stay between its producers. */
    @Test
    void aRectangleLiesBetweenTheProducersAndGrowsWhenItIsFull() {
        GreedyPlacer.Policy rectangle = new GreedyPlacer.Policy(GreedyPlacer.Region.RECTANGLE, 4, 8);
        LatencyModel model = model(ALL_ABLE, false, "fadd.s f1, f10, f11; fmul.s f2, f1, f10; fadd.s f3, f1, f2");
        assertEquals("0,0 0,1 1,1", where(place(model, rectangle, Map.of()).sites()));
        assertEquals(
                "1,0 1,2 1,1", where(place(model, rectangle, Map.of(0, 4, 1, 6)).sites()));
    }

    @Test
    void aFullWindowFallsBackOnTheWholeGridAndAFullGridFails() {
        GreedyPlacer.Policy tiny = new GreedyPlacer.Policy(GreedyPlacer.Region.WINDOW, 1, 1);
        LatencyModel model = model(ALL_ABLE, false, FIVE_NODES);
        assertEquals(5, Set.copyOf(place(model, tiny, Map.of()).sites()).size());
        assertEquals(Optional.empty(), GreedyPlacer.place(model, tiny, Block.sized(2, 2), Map.of()));
    }

    @Test
    void copiesMoveOnlyWhereTheMasksAllow() {
        Sites sites = sites(col -> col < 2);
        LatencyModel model = model(sites, false, "fadd.s f1, f10, f11; fmul.s f2, f1, f10");
        List<List<Integer>> copies = Tiler.copies(sites, model.graph(), List.of(0, 5), 99);
        assertEquals(
                List.of("0,0 1,1", "2,0 3,1"),
                copies.stream().map(PlacementTest::where).toList());
    }

    @Test
    void theCheckFindsASharedSiteAMissingUnitAndABrokenPin() {
        LatencyModel model = model(sites(col -> col < 2), false, "fadd.s f1, f10, f11; fmul.s f2, f1, f10");
        Placement placed = model.of(new int[] {0, 1});
        assertEquals(List.of(), new Layout(model, placed, List.of(List.of(0, 1))).violations(Map.of(0, 0)));
        assertEquals(
                3,
                new Layout(model, placed, List.of(List.of(0, 1), List.of(1, 2)))
                        .violations(Map.of(0, 4))
                        .size());
    }
}
