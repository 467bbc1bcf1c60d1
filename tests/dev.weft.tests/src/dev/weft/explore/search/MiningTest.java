package dev.weft.explore.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MiningTest {
    private static final int SIZE = 300;
    private static final List<Goal> GOALS = List.of(Goal.MINIMIZE, Goal.MAXIMIZE);
    private static final Space GRID = new Grid(List.of(Knob.choice("design", SIZE)));
    private static final List<Long> DESIGNS = LongStream.range(0, SIZE).boxed().toList();

    private static List<Evaluation> scatter(long seed) {
        Random random = new Random(seed);
        return DESIGNS.stream()
                .map(design -> Evaluation.of(design, random.nextInt(60) - 20, 1 + random.nextInt(60)))
                .toList();
    }

    private static Space estimated(List<Evaluation> all, int... signs) {
        return new Estimated(
                GRID,
                (design, m) ->
                        signs[m] * all.get(design.intValue()).objectives().get(m));
    }

    @ParameterizedTest
    @CsvSource({"10, 8", "20, 10", "100, 13", "1000, 14", "1, 1"})
    void labelsNeededInTheWorkedExample(int pairs, int labels) {
        assertEquals(labels, PairGroup.labelsNeeded(pairs));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "-1, -1", "1, -1"})
    void exactOrReversedEstimatesNeverDiscardTheFront(int first, int second) {
        for (int seed = 0; seed < 10; seed++) {
            List<Evaluation> all = scatter(seed);
            Mining mining = new Mining(estimated(all, first, second), GOALS, DESIGNS);
            for (int known : new int[] {0, 3, 6, 40, SIZE}) {
                LongPredicate discarded = mining.discards(all.subList(0, known));
                assertTrue(Pareto.front(all, GOALS).stream().noneMatch(each -> discarded.test(each.design())));
                assertTrue(
                        known < 40 || DESIGNS.stream().filter(discarded::test).count() > SIZE / 2);
            }
        }
    }

    @Test
    void trustsOnlyTheDifferencesThatProvedReliable() {
        Random random = new Random(1);
        double[] estimates = IntStream.range(0, 100).asDoubleStream().toArray();
        double[] measured = IntStream.range(0, 100)
                .mapToDouble(i -> i + 20 * random.nextDouble())
                .toArray();
        PairGroup.Labels labels = PairGroup.of(estimates).label(estimates, measured);
        assertEquals(
                List.of(1, -1, 0, 0), List.of(labels.order(50), labels.order(-50), labels.order(2), labels.order(0)));
    }

    @Test
    void discardsNothingWithoutEstimates() {
        assertFalse(DESIGNS.stream().anyMatch(new Mining(GRID, GOALS, DESIGNS).discards(scatter(1))::test));
    }

    @Test
    void exactEstimatesLeadASearchThatTheKnobsCannot() {
        List<Evaluation> all = scatter(2);
        Evaluator evaluator = designs ->
                designs.stream().map(design -> all.get(design.intValue())).toList();
        Settings settings = Settings.of(Strategy.ATNE).withBudget(50).withLearning(SearchTest.QUICK);
        Space space = estimated(all, 1, -1);
        List<Evaluation> mined = Search.run(space, GOALS, evaluator, settings.withMining(true));
        assertTrue(mined.containsAll(Pareto.front(all, GOALS)));
        assertFalse(Search.run(space, GOALS, evaluator, settings).containsAll(Pareto.front(all, GOALS)));
    }
}
