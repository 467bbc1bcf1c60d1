package dev.weft.explore.search;

import static dev.weft.explore.search.Goal.MAXIMIZE;
import static dev.weft.explore.search.Goal.MINIMIZE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParetoTest {
    @Test
    void adrsOfTheWorkedExample() {
        List<Evaluation> reference = List.of(Evaluation.of(0, 10, 1), Evaluation.of(1, 5, 4));
        List<Evaluation> found = List.of(Evaluation.of(2, 9, 1), Evaluation.of(3, 5, 3));
        assertEquals(
                0.175,
                Pareto.adrs(reference, found, List.of(MAXIMIZE, MAXIMIZE)).orElseThrow(),
                1e-12);
    }

    @Test
    void aMinimisedObjectiveCountsAsItsReciprocal() {
        List<Evaluation> all = List.of(Evaluation.of(0, 4), Evaluation.of(1, 5));
        assertEquals(
                (0.25 - 0.2) / 0.25,
                Pareto.adrs(all, all.subList(1, 2), List.of(MINIMIZE)).orElseThrow(),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -3, -100})
    void anObjectiveThatIsNotPositiveIsJudgedByItsRange(double least) {
        List<Evaluation> all =
                List.of(Evaluation.of(0, least), Evaluation.of(1, least + 2), Evaluation.of(2, least + 8));
        assertEquals(
                0.25, Pareto.adrs(all, all.subList(1, 2), List.of(MINIMIZE)).orElseThrow());
        assertEquals(
                0.75, Pareto.adrs(all, all.subList(1, 2), List.of(MAXIMIZE)).orElseThrow());
    }

    @Test
    void infeasibleDesignsAreOnNoFront() {
        List<Evaluation> all = List.of(Evaluation.infeasible(0), Evaluation.of(1, Double.NaN), Evaluation.of(2, 1));
        assertEquals(all.subList(2, 3), Pareto.front(all, List.of(MAXIMIZE)));
        assertTrue(Pareto.adrs(all, all.subList(0, 2), List.of(MAXIMIZE)).isEmpty());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theFrontIsWhatNothingDominates(int objectives) {
        Random random = new Random(objectives);
        List<Goal> goals = List.of(MINIMIZE, MAXIMIZE, MAXIMIZE, MINIMIZE).subList(0, objectives);
        for (int trial = 0; trial < 100; trial++) {
            List<Evaluation> all = IntStream.range(0, 30)
                    .mapToObj(design -> Evaluation.of(
                            design,
                            random.ints(objectives, -3, 4).asDoubleStream().toArray()))
                    .toList();
            List<Evaluation> expected = all.stream()
                    .filter(each -> all.stream()
                            .noneMatch(rival -> noWorse(rival, each, goals) && !noWorse(each, rival, goals)))
                    .toList();
            assertEquals(expected, Pareto.front(all, goals));
        }
    }

    private static boolean noWorse(Evaluation a, Evaluation b, List<Goal> goals) {
        return IntStream.range(0, goals.size())
                .allMatch(m -> goals.get(m) == MINIMIZE
                        ? a.objectives().get(m) <= b.objectives().get(m)
                        : a.objectives().get(m) >= b.objectives().get(m));
    }
}
