package dev.weft.family.network.paths;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.vocabulary.PartKind;
import dev.weft.family.network.paths.fabric.AbstractFabric;
import dev.weft.family.network.paths.fabric.CostKernel;
import dev.weft.family.network.paths.fabric.FabricWords;
import dev.weft.family.network.paths.host.AnnealingSearch;
import dev.weft.family.network.paths.host.GeneticSearch;
import dev.weft.family.network.paths.host.Ground;
import dev.weft.family.network.paths.host.Moves;
import dev.weft.family.network.paths.host.Pace;
import dev.weft.family.network.paths.host.Route;
import dev.weft.family.network.paths.host.RouteSource;
import dev.weft.family.network.paths.host.RouteStream;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A design's host, read from its parts and checked. */
final class HostPlan {
    /** Bounds the points of all paths that a host holds at once. */
    private static final long MOST_POINTS = 1 << 22;

    private final Component host;
    private final Settings settings;
    private final CostKernel problem;
    private final Optional<Pace.Adaptation> adaptation;
    private final Optional<Component> abstraction;
    private final List<Route> others;

    HostPlan(Task task, CostKernel problem) {
        this.problem = problem;
        host = hostOf(task).orElseThrow();
        settings = host.settings();
        adaptation = FabricWords.single(task.members(), HostWords.ADAPTATION).map(HostPlan::adaptationOf);
        abstraction = FabricWords.single(task.members(), HostWords.ABSTRACT);
        abstraction.ifPresent(this::checkAbstraction);
        others = settings.get(HostWords.OTHERS).stream().map(this::routeOf).toList();
        if (isSearch() && problem.points() < Moves.FEWEST_POINTS) {
            throw new ModelException(host.location(), "a search needs a `path` with room for 3 points or more");
        }
        long held = is(HostWords.GENETIC)
                ? (long) settings.get(HostWords.POPULATIONS) * settings.get(HostWords.SIZE)
                : settings.get(is(HostWords.STREAM) ? HostWords.COUNT : HostWords.CHAINS);
        if (held * problem.points() > MOST_POINTS) {
            throw new ModelException(
                    host.location(),
                    "a host holds at most " + MOST_POINTS + " points, but this has " + held + " paths of "
                            + problem.points());
        }
    }

    static Optional<Component> hostOf(Task task) {
        return FabricWords.single(task.members(), HostWords.STREAM, HostWords.GENETIC, HostWords.ANNEALING);
    }

    private boolean is(PartKind kind) {
        return host.kind().equals(kind.name());
    }

    private static Pace.Adaptation adaptationOf(Component part) {
        Settings given = part.settings();
        if (given.get(HostWords.LEAST_DROPS) > given.get(HostWords.MOST_DROPS)) {
            throw new ModelException(part.placeOf(HostWords.LEAST_DROPS), "`least_drops` is above `most_drops`");
        }
        return new Pace.Adaptation(
                given.get(HostWords.WINDOW),
                given.get(HostWords.LEAST_DROPS),
                given.get(HostWords.MOST_DROPS),
                given.get(HostWords.SLOWING),
                given.get(HostWords.QUICKENING));
    }

    private void checkAbstraction(Component part) {
        if (!problem.hasWork()) {
            throw new ModelException(
                    part.location(),
                    "an abstract fabric takes its latency from the kernel; give "
                            + Wording.quote(problem.program().name()) + " `out work: i32`");
        }
        if (part.settings().get(HostWords.FULL) <= part.settings().get(HostWords.SAFE)) {
            throw new ModelException(part.placeOf(HostWords.FULL), "`full` must be above `safe`");
        }
    }

    private Route routeOf(List<Double> numbers) {
        Location place = host.placeOf(HostWords.OTHERS);
        if (numbers.size() % 2 != 0 || numbers.size() < 4 || numbers.size() > 2 * problem.points()) {
            throw new ModelException(
                    place, "a path has from 2 to " + problem.points() + " points here, each written [x, y]");
        }
        return routeOf(numbers, place);
    }

    private Route routeOf(List<Double> numbers, Location place) {
        Ground ground = problem.ground();
        int[] points = new int[numbers.size() / 2];
        for (int index = 0; index < points.length; index++) {
            double x = numbers.get(2 * index);
            double y = numbers.get(2 * index + 1);
            if (!ground.holds(x, y)) {
                throw new ModelException(
                        place,
                        "the point (" + x + ", " + y + ") is off the map, where x is below " + ground.width()
                                + " and y below " + ground.height());
            }
            points[index] = Route.point((int) (x * ground.unit()), (int) (y * ground.unit()));
        }
        return new Route(points);
    }

    /** The path is the design's data. */
    RouteSource source(Tensor path, Location place, Random random) {
        Route own = routeOf(
                IntStream.range(0, path.size())
                        .mapToObj(position -> problem.ground().inCells((int) path.get(position)))
                        .toList(),
                place);
        if (is(HostWords.STREAM)) {
            return new RouteStream(
                    problem.ground(),
                    Stream.concat(Stream.of(own), others.stream()).toList(),
                    settings.get(HostWords.SCATTER),
                    settings.get(HostWords.COUNT),
                    random);
        }
        Moves moves = new Moves(
                problem.ground(),
                own,
                new Moves.Odds(
                        settings.get(HostWords.INSERTION),
                        settings.get(HostWords.SHIFT),
                        settings.get(HostWords.REACH)),
                random);
        if (is(HostWords.ANNEALING)) {
            return new AnnealingSearch(
                    new AnnealingSearch.Plan(
                            settings.get(HostWords.CHAINS),
                            settings.get(HostWords.STEPS),
                            settings.get(HostWords.FIRST_TEMPERATURE),
                            settings.get(HostWords.LAST_TEMPERATURE)),
                    moves);
        }
        return new GeneticSearch(
                new GeneticSearch.Plan(
                        settings.get(HostWords.POPULATIONS),
                        settings.get(HostWords.SIZE),
                        settings.get(HostWords.GENERATIONS),
                        settings.get(HostWords.ELITE),
                        settings.get(HostWords.RESEND_BELOW),
                        settings.get(HostWords.MIGRATION_PERIOD),
                        settings.get(HostWords.MIGRANTS)),
                moves);
    }

    /** A search needs costs to go on, so it sends a path until that is completed. */
    boolean isSearch() {
        return !is(HostWords.STREAM);
    }

    /** What the rounds of its search are called. */
    String rounds() {
        return is(HostWords.GENETIC) ? "generations" : "steps";
    }

    Pace pace() {
        return new Pace(settings.get(HostWords.PERIOD), adaptation);
    }

    double tolerance() {
        return settings.get(HostWords.TOLERANCE);
    }

    /** Empty for the nodes themselves. */
    Optional<AbstractFabric.Model> abstraction() {
        return abstraction
                .map(Component::settings)
                .map(given -> new AbstractFabric.Model(
                        given.get(HostWords.TICK),
                        given.get(HostWords.SAFE),
                        given.get(HostWords.FULL),
                        given.find(HostWords.LOSS)));
    }

    int checks() {
        return abstraction.orElseThrow().settings().get(HostWords.CHECKS);
    }
}
