package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.SearchWatch;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.ModelException;
import java.util.Optional;
import java.util.function.Function;

/**
 * The ways to get a {@link Stage} for the first so many pins of a problem. Each is a pure function with an effort of
 * its own, which is what lets a memo answer in its place. Each throws {@link Effort.TimeUp} if it has no mapping when
 * that effort's time is up.
 */
final class Stages {
    private static final int RETRIES = 4;

    private final MappingProblem problem;
    private final int mii;
    private final SearchOptions options;
    private final Crew crew;
    private boolean cutShort;

    Stages(MappingProblem problem, int mii, SearchOptions options, Crew crew) {
        this.crew = crew;
        this.problem = problem;
        this.mii = mii;
        this.options = options;
    }

    /** Whether the clock has had a say in any stage. */
    boolean cutShort() {
        return cutShort;
    }

    private MappingProblem first(int count) {
        return problem.withPins(problem.pins().subList(0, count));
    }

    /** A search from scratch. Throws {@link NoMapping} if it fails. */
    Stage searched(int count, Effort effort) {
        if (count > 0) {
            return freezable(seeded -> search(count, seeded, effort), effort);
        }
        // A mapping that ignores the pins is nothing that a user could stop at.
        SearchOptions watched = problem.pins().isEmpty() ? options : options.withWatch(SearchWatch.NONE);
        CornerRace race = new CornerRace(first(0), mii, watched, effort, crew);
        Stage found = race.run();
        cutShort |= race.cutShort();
        return found;
    }

    /** A repair of an earlier stage or, if that fails, a search from scratch. */
    Stage repaired(Stage earlier, int count, Effort effort) {
        return freezable(
                seeded -> repair(earlier, count, seeded, effort).orElseGet(() -> search(count, seeded, effort)),
                effort);
    }

    /** For a problem that pins every PE and time. */
    Optional<Stage> routed(Effort effort) {
        FrozenRouting routing = new FrozenRouting(problem, mii, options.cancellation(), effort);
        return routing.upTo(problem.fabric().contexts()).map(mapping -> Stage.of(mapping, routing.attempts(), effort));
    }

    private Stage search(int count, SearchOptions seeded, Effort effort) {
        IiSearch search = new IiSearch(first(count), mii, seeded, effort, crew);
        try {
            if (!search.findFirst()) {
                throw new NoMapping(count, new Explanation(first(count), search));
            }
            search.descend();
            search.shorten();
        } catch (Effort.TimeUp e) {
            if (search.best() == null) {
                throw e;
            }
            cutShort = true;
        }
        return Stage.of(search.best(), search.attempts(), effort);
    }

    private Optional<Stage> repair(Stage earlier, int count, SearchOptions seeded, Effort effort) {
        Repair repair;
        try {
            repair = new Repair(first(count), earlier.mapping(), seeded, effort);
        } catch (ModelException tooFarApart) {
            return Optional.empty();
        }
        return repair.run(() -> new IiSearch(first(count), mii, seeded, effort, crew))
                .map(mapping -> mapping.ii() == earlier.ii()
                        ? new Stage(mapping, earlier.failedIi(), earlier.shortages(), effort.spent())
                        : Stage.of(mapping, repair.attempts(), effort));
    }

    /** Pins do not state routes. In the rare case that a mapping's cannot be found again, it tries other seeds. */
    private Stage freezable(Function<SearchOptions, Stage> step, Effort effort) {
        Stage first = step.apply(options);
        Optional<Stage> best = frozen(first, first.ii(), effort);
        for (int retry = 1;
                retry <= RETRIES
                        && !cutShort
                        && best.filter(stage -> stage.ii() <= first.ii()).isEmpty();
                retry++) {
            try {
                Stage other = step.apply(options.withSeed(options.seed() + retry));
                if (best.isEmpty() || other.ii() < best.get().ii()) {
                    Optional<Stage> known = best;
                    best = frozen(other, other.ii(), effort).or(() -> known);
                }
            } catch (Effort.TimeUp e) {
                cutShort = true;
            } catch (NoMapping e) {
                break;
            }
        }
        return best.orElse(first);
    }

    /**
     * What freezing the stage would give, if that has at most the highest II. At its own II it keeps its routes.
     */
    private Optional<Stage> frozen(Stage stage, int highest, Effort effort) {
        if (highest < mii || cutShort) {
            return Optional.empty();
        }
        try {
            FrozenRouting routing =
                    new FrozenRouting(problem.frozenAt(stage.mapping()), mii, options.cancellation(), effort);
            return routing.upTo(highest)
                    .map(mapping -> mapping.ii() == stage.ii() ? stage : Stage.of(mapping, routing.attempts(), effort));
        } catch (Effort.TimeUp e) {
            cutShort = true;
            return Optional.empty();
        } catch (ModelException tooFarApart) {
            return Optional.empty();
        }
    }
}
