package dev.weft.explore.search;

import static dev.weft.explore.search.Goal.MAXIMIZE;
import static dev.weft.explore.search.Goal.MINIMIZE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
    static final Learning QUICK = new Learning(4, 10, 1, 1, true, Learning.DEFAULT.confidence());

    private static final Settings ATNE = Settings.of(Strategy.ATNE).withLearning(QUICK);
    private static final List<Goal> COSTS = List.of(MINIMIZE, MINIMIZE);
    private static final List<Knob> KNOBS = List.of(upTo(8), upTo(6), upTo(6), Knob.choice("style", 4));
    private static final Grid GRID = new Grid(KNOBS);

    private static Knob upTo(int last) {
        return Knob.numeric(
                "n", IntStream.rangeClosed(1, last).asDoubleStream().boxed().toList());
    }

    /** The first knob trades time for area; the others have one best setting. */
    private static double[] costs(int[] levels) {
        double waste = 1 + 0.3 * Math.abs(levels[1] - 4) + 0.2 * levels[2] + (levels[3] == 2 ? 0 : 0.5);
        return new double[] {100 * waste / (1 + levels[0]), (3 + levels[0]) * waste};
    }

    private static List<Evaluation> run(
            Space space, List<Goal> goals, Function<int[], double[]> model, Settings settings) {
        Evaluator evaluator = designs -> designs.stream()
                .map(design -> Evaluation.of(design, model.apply(space.levels(design))))
                .toList();
        return Search.run(space, goals, evaluator, settings);
    }

    private static List<Evaluation> run(Space space, Settings settings) {
        return run(space, COSTS, SearchTest::costs, settings);
    }

    private static List<Long> designs(List<Evaluation> evaluations) {
        return evaluations.stream().map(Evaluation::design).toList();
    }

    private static void assertFindsTheFront(List<Goal> goals, Function<int[], double[]> model, Settings settings) {
        List<Evaluation> all = run(GRID, goals, model, Settings.of(Strategy.EXHAUSTIVE));
        List<Evaluation> found = run(GRID, goals, model, settings);
        assertEquals(0, Pareto.adrs(all, found, goals).orElseThrow(), 0.01);
        assertTrue(found.size() < all.size() / 4, found.size() + " evaluations");
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void spendsTheBudgetOnDistinctAdmittedDesigns(Strategy strategy) {
        Grid grid = new Grid(KNOBS, levels -> (levels[0] + levels[1]) % 3 == 0);
        for (int pool : new int[] {1, 30, 4096}) {
            for (int budget : new int[] {1, 7, 41}) {
                Settings settings = Settings.of(strategy)
                        .withLearning(QUICK)
                        .withBudget(budget)
                        .withPool(pool);
                List<Long> found = designs(run(grid, settings));
                assertEquals(budget, found.size());
                assertEquals(
                        budget, found.stream().filter(grid::admits).distinct().count());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void anAmpleBudgetCoversTheSpace(Strategy strategy) {
        Settings settings = Settings.of(strategy).withLearning(QUICK).withBudget(1000);
        Grid grid = new Grid(KNOBS, levels -> levels[1] == 0 && levels[2] == 0);
        assertEquals(32, run(grid, settings).size());
        assertEquals(32, run(grid, settings.withPool(5)).size());
        assertEquals(List.of(), run(new Grid(KNOBS, levels -> false), settings));
        assertEquals(
                1,
                run(new Grid(List.of()), COSTS, levels -> new double[2], settings)
                        .size());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 255, 256, 1000})
    void aPermutationHasEachNumberOnce(int size) {
        assertEquals(
                LongStream.range(0, size).boxed().toList(),
                LongStream.range(0, size)
                        .map(new Permutation(size, 7))
                        .sorted()
                        .boxed()
                        .toList());
    }

    @Test
    void tedStartsAtTheCentreAndThenTakesTheLowerOfTwoEnds() {
        Settings settings = Settings.of(Strategy.TED).withBudget(3);
        assertEquals(
                List.of(1L, 0L, 2L),
                designs(run(new Grid(List.of(upTo(3))), COSTS, levels -> new double[2], settings)));
    }

    @Test
    void theSeedDecidesAndTheThreadsDoNot() {
        Settings settings = ATNE.withBudget(40).withPool(200);
        List<List<Evaluation>> runs = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            runs.add(pool.submit(() -> run(GRID, settings)).join());
            pool.shutdown();
        }
        assertEquals(runs.get(0), runs.get(1));
        assertNotEquals(runs.get(0), run(GRID, settings.withSeed(2)));
    }

    @Test
    void aLargerBudgetContinuesASmallerOne() {
        assertEquals(
                run(GRID, ATNE.withBudget(21)), run(GRID, ATNE.withBudget(40)).subList(0, 21));
    }

    @Test
    void asksInBatchesOfTheSetSize() {
        List<Integer> sizes = new ArrayList<>();
        Evaluator evaluator = designs -> {
            sizes.add(designs.size());
            return designs.stream()
                    .map(design -> Evaluation.of(design, costs(GRID.levels(design))))
                    .toList();
        };
        Search.run(GRID, COSTS, evaluator, ATNE.withBudget(30).withBatch(10));
        assertEquals(List.of(10, 10, 10), sizes);
        sizes.clear();
        Search.run(GRID, COSTS, evaluator, ATNE.withBudget(14).withBatch(3));
        assertEquals(List.of(6, 3, 3, 2), sizes);
    }

    @Test
    void refusesAnEvaluatorThatAnswersForOtherDesigns() {
        assertThrows(IllegalStateException.class, () -> Search.run(GRID, COSTS, designs -> List.of(), ATNE));
    }

    @Test
    void atneFindsAFrontThatRandomSamplingMisses() {
        assertFindsTheFront(COSTS, SearchTest::costs, ATNE.withBudget(80));
        List<Evaluation> sample = run(GRID, Settings.of(Strategy.RANDOM).withBudget(80));
        assertTrue(Pareto.adrs(run(GRID, Settings.of(Strategy.EXHAUSTIVE)), sample, COSTS)
                        .orElseThrow()
                > 0.1);
    }

    @Test
    void atneStopsByItselfWithoutABudget() {
        assertFindsTheFront(COSTS, SearchTest::costs, Settings.of(Strategy.ATNE));
    }

    @Test
    void objectivesMayBeMaximisedZeroOrNegative() {
        assertFindsTheFront(
                List.of(MAXIMIZE, MINIMIZE),
                levels -> new double[] {-costs(levels)[0], costs(levels)[1] - 10},
                ATNE.withBudget(100));
    }

    @Test
    void thereMayBeOneObjectiveOrMany() {
        assertFindsTheFront(List.of(MINIMIZE), levels -> Arrays.copyOf(costs(levels), 1), ATNE.withBudget(50));
        assertFindsTheFront(
                Collections.nCopies(4, MINIMIZE),
                levels -> new double[] {costs(levels)[0], costs(levels)[1], 7 - levels[2], 0},
                ATNE.withBudget(200));
    }

    @Test
    void learnsToAvoidInfeasibleDesigns() {
        Function<int[], double[]> model = levels -> levels[0] + levels[1] > 6 ? new double[0] : costs(levels);
        assertFindsTheFront(COSTS, model, ATNE.withBudget(120));
        List<Evaluation> found = run(GRID, COSTS, model, ATNE.withBudget(120));
        assertTrue(found.stream().filter(Evaluation::feasible).count() > 70);
    }

    @Test
    void survivesASpaceWithNothingToLearn() {
        assertEquals(
                30,
                run(GRID, COSTS, levels -> new double[0], ATNE.withBudget(30)).size());
        assertEquals(
                30,
                run(GRID, COSTS, levels -> new double[2], ATNE.withBudget(30).withMining(true))
                        .size());
    }

    @Test
    void findsTheBestOfATrillionDesignsFromASmallPool() {
        Grid grid = new Grid(Collections.nCopies(12, upTo(10)));
        Function<int[], double[]> model =
                levels -> new double[] {Arrays.stream(levels).sum()};
        List<Evaluation> found =
                run(grid, List.of(MAXIMIZE), model, ATNE.withBudget(200).withPool(500));
        assertEquals(List.of(grid.size() - 1), designs(Pareto.front(found, List.of(MAXIMIZE))));
    }
}
