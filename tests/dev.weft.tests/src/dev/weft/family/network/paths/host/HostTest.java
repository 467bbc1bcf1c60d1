package dev.weft.family.network.paths.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    private static final Ground GROUND = new Ground(20, 30, 8);
    private static final Route ENDS = new Route(Route.point(5, 6), 0, 0, 0, Route.point(900, 800));

    private static Moves moves(double odds) {
        return new Moves(GROUND, ENDS, new Moves.Odds(odds, odds, 40), new Random(1));
    }

    private static List<Trip> turn(RouteSource source, int most) {
        return Stream.generate(source::next)
                .limit(most)
                .flatMap(Optional::stream)
                .toList();
    }

    private static void giveBack(RouteSource source, List<Trip> trips, int completed, double leastCost) {
        for (int index = 0; index < trips.size(); index++) {
            if (index < completed) {
                trips.get(index).complete(leastCost * (1 + index), 0);
            }
            source.receive(trips.get(index));
        }
    }

    /** With a goal of 3.875 drops in 31. */
    @ParameterizedTest
    @CsvSource({"0, 180", "1, 185.1613", "2, 200", "6, 200", "7, 223.0415", "31, 400"})
    void thePeriodFollowsTheDropsOfAWindow(int drops, double period) {
        Pace pace = new Pace(200, Optional.of(new Pace.Adaptation(31, 0.05, 0.2, 1, 0.1)));
        IntStream.range(0, 30).forEach(index -> pace.count(index < drops));
        assertEquals(200, pace.period());
        pace.count(drops == 31);
        assertEquals(period, pace.period(), 1e-3);
    }

    @Test
    void childrenKeepTheirEndsTheirLengthsAndTheMap() {
        Moves moves = moves(0.5);
        for (int round = 0; round < 1000; round++) {
            for (Route child : moves.breed(moves.anyRoute(), moves.neighbour(moves.anyRoute()))) {
                assertTrue(child.size() >= 3 && child.size() <= ENDS.size());
                assertEquals(ENDS.word(0), child.word(0));
                assertEquals(ENDS.word(4), child.word(child.size() - 1));
                assertTrue(IntStream.range(0, child.size())
                        .allMatch(index -> child.x(index) < 30 * 256 && child.y(index) < 20 * 256));
            }
        }
    }

    @Test
    void aPopulationResendsUntilEnoughHaveACostAndKeepsItsElite() {
        GeneticSearch search = new GeneticSearch(new GeneticSearch.Plan(1, 100, 2, 0.05, 0.8, 10, 0.02), moves(0.5));
        List<Trip> first = turn(search, 200);
        assertEquals(100, first.size());
        giveBack(search, first, 79, 1);
        List<Trip> again = turn(search, 200);
        assertEquals(
                first.subList(79, 100).stream().map(Trip::route).toList(),
                again.stream().map(Trip::route).toList());
        giveBack(search, again, 1, 1);
        List<Trip> children = turn(search, 200);
        assertEquals(95, children.size());
        assertFalse(search.isDone());
        giveBack(search, children, 0, 1);
        assertTrue(search.isDone());
    }

    @Test
    void aPopulationThatResendsGoesOnAfterTheOthersHaveFinished() {
        GeneticSearch search = new GeneticSearch(new GeneticSearch.Plan(2, 10, 2, 0, 0.8, 10, 0), moves(0.5));
        List<Integer> owners = new ArrayList<>();
        for (int completed : new int[] {0, 10, 0, 10, 0, 10, 10}) {
            assertFalse(search.isDone());
            List<Trip> trips = turn(search, 10);
            owners.add(trips.get(0).owner());
            giveBack(search, trips, completed, 1);
        }
        assertEquals(List.of(0, 1, 0, 1, 0, 0, 0), owners);
        assertTrue(search.isDone());
    }

    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void theBestMigrateToTheNextPopulation(int period, boolean arrive) {
        GeneticSearch search = new GeneticSearch(new GeneticSearch.Plan(2, 50, 2, 0, 0, period, 0.02), moves(0));
        List<Trip> fit = turn(search, 50);
        giveBack(search, fit, 50, 1e-6);
        giveBack(search, turn(search, 50), 50, 1);
        int gene = fit.get(0).route().word(1);
        assertEquals(
                arrive,
                turn(search, 100).stream()
                        .anyMatch(child -> child.owner() == 1 && child.route().word(1) == gene));
    }
}
