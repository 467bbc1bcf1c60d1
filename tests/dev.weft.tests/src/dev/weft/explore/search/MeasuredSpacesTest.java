package dev.weft.explore.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.explore.table.DesignTable;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the public Spector tables. The expected values were worked out apart from Weft. */
class MeasuredSpacesTest {
    private static final List<String> OBJECTIVES = List.of("time", "logic");
    private static final List<Goal> GOALS = List.of(Goal.MINIMIZE, Goal.MINIMIZE);

    private static DesignTable read(String name, List<String> estimates) {
        return DesignTable.read(Datasets.folder("spector").resolve(name + ".csv"), List.of(), OBJECTIVES, estimates);
    }

    @ParameterizedTest
    @CsvSource({
        "mm, 1180, 15", "fir, 1173, 13", "hist, 896, 9", "bfs_sparse, 507, 6",
        "bfs_dense, 507, 23", "spmv_5000, 740, 3", "spmv_500000, 740, 11", "nw, 429, 3"
    })
    void exhaustiveSearchFindsTheFront(String name, int designs, int front) {
        DesignTable table = read(name, List.of());
        List<Evaluation> found = Search.run(table.space(), GOALS, table::evaluate, Settings.of(Strategy.EXHAUSTIVE));
        assertEquals(designs, found.size());
        assertEquals(front, Pareto.front(found, GOALS).size());
        assertEquals(0, Pareto.adrs(table.all(), found, GOALS).orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"bfs_sparse, 4 9 10 15 27 33", "nw, 41 98 206", "spmv_5000, 0 469 593"})
    void frontsOfTheWorkedExample(String name, String rows) {
        assertEquals(
                rows,
                Pareto.front(read(name, List.of()).all(), GOALS).stream()
                        .map(each -> Long.toString(each.design()))
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({"mm, 0.091941", "fir, 0.331409", "hist, 0.047579", "bfs_sparse, 0.066077"})
    void adrsOfEveryTenthRow(String name, double adrs) {
        List<Evaluation> all = read(name, List.of()).all();
        List<Evaluation> tenth =
                all.stream().filter(each -> each.design() % 10 == 0).toList();
        assertEquals(adrs, Pareto.adrs(all, tenth, GOALS).orElseThrow(), 5e-7);
    }

    @ParameterizedTest
    @CsvSource({"bfs_sparse, 57", "nw, 75"})
    void atneIsAcceptableAtThePublishedBudget(String name, int budget) {
        DesignTable table = read(name, List.of());
        Settings settings = Settings.of(Strategy.ATNE).withBudget(budget);
        List<Evaluation> found = Search.run(table.space(), GOALS, table::evaluate, settings);
        assertTrue(Pareto.adrs(table.all(), found, GOALS).orElseThrow() <= 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mm", "fir", "hist", "bfs_sparse", "bfs_dense", "spmv_5000", "spmv_500000", "nw"})
    void exactOrReversedEstimatesKeepTheFront(String name) {
        DesignTable table = read(name, OBJECTIVES);
        List<Evaluation> all = table.all();
        List<Long> rows = all.stream().map(Evaluation::design).toList();
        for (int sign : new int[] {1, -1}) {
            Space space = new Estimated(
                    table.space(), (design, m) -> sign * table.space().estimate(design, m));
            Mining mining = new Mining(space, GOALS, rows);
            for (int step : new int[] {70, 9}) {
                LongPredicate discarded = mining.discards(
                        all.stream().filter(each -> each.design() % step == 0).toList());
                assertTrue(Pareto.front(all, GOALS).stream().noneMatch(each -> discarded.test(each.design())));
                assertTrue(rows.stream().anyMatch(discarded::test));
            }
        }
    }
}
