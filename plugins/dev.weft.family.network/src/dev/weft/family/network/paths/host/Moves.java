package dev.weft.family.network.paths.host;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The random steps of a search among routes that have fixed ends and from 3 to some number of points. */
public final class Moves {
    public static final int FEWEST_POINTS = 3;

    private final Ground ground;
    private final Route ends;
    private final Odds odds;
    private final Random random;

    /**
     * How routes mutate.
     *
     * @param reach the side of the square in which a point moves, in cells
     */
    public record Odds(double insertion, double shift, double reach) {}

    /** The given route has the ends, and the most points that a route may have. */
    public Moves(Ground ground, Route ends, Odds odds, Random random) {
        this.ground = ground;
        this.ends = ends;
        this.odds = odds;
        this.random = random;
    }

    /** From 0 to below 1. */
    double draw() {
        return random.nextDouble();
    }

    Route anyRoute() {
        int[] points = new int[FEWEST_POINTS + random.nextInt(ends.size() - FEWEST_POINTS + 1)];
        Arrays.setAll(points, index -> ground.anywhere(random));
        points[0] = ends.word(0);
        points[points.length - 1] = ends.word(ends.size() - 1);
        return new Route(points);
    }

    /** Cuts each parent where it likes, swaps the tails, and mutates the two children. */
    List<Route> breed(Route mother, Route father) {
        int motherCut;
        int fatherCut;
        do {
            motherCut = 1 + random.nextInt(mother.size() - 1);
            fatherCut = 1 + random.nextInt(father.size() - 1);
        } while (!isLegal(motherCut + father.size() - fatherCut) || !isLegal(fatherCut + mother.size() - motherCut));
        Route first = mother.spliced(motherCut, father, fatherCut);
        Route second = father.spliced(fatherCut, mother, motherCut);
        boolean grows = draw() < odds.insertion();
        return List.of(
                perhapsShifted(grows && first.size() <= second.size() ? grown(first) : first),
                perhapsShifted(grows && second.size() <= first.size() ? grown(second) : second));
    }

    /** A route nearby, in which a point has always moved. */
    Route neighbour(Route route) {
        return shifted(draw() < odds.insertion() ? grown(route) : route);
    }

    private boolean isLegal(int points) {
        return points >= FEWEST_POINTS && points <= ends.size();
    }

    private Route grown(Route route) {
        if (!isLegal(route.size() + 1)) {
            return route;
        }
        int leg = random.nextInt(route.size() - 1);
        double share = draw();
        int point = ground.clamped(
                Math.round(route.x(leg) + share * (route.x(leg + 1) - route.x(leg))),
                Math.round(route.y(leg) + share * (route.y(leg + 1) - route.y(leg))));
        return route.spliced(leg + 1, route, leg).with(leg + 1, point);
    }

    private Route perhapsShifted(Route route) {
        return draw() < odds.shift() ? shifted(route) : route;
    }

    private Route shifted(Route route) {
        int index = 1 + random.nextInt(route.size() - 2);
        return route.with(index, ground.clamped(route.x(index) + offset(), route.y(index) + offset()));
    }

    private long offset() {
        return Math.round((draw() - 0.5) * odds.reach() * ground.unit());
    }
}
