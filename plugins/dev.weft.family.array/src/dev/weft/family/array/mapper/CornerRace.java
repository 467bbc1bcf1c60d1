package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Maps a loop without pins so that a larger mesh is never worse. Each of the array's {@link Corners} gets the very
 * search that it would get as an array of its own. The lowest II wins, and of equal ones the larger corner.
 *
 * <p>A search is called off once its floor shows that it cannot win. When that happens depends on the threads, but who
 * wins does not.
 */
final class CornerRace {
    private final MappingProblem problem;
    private final SearchOptions options;
    private final Effort effort;
    private final Crew crew;
    private final Corners corners;
    private final List<Runner> runners = new ArrayList<>();
    private final List<FutureTask<Runner>> others = new ArrayList<>();

    /** The best {@link Runner#standing} that a mapping has reached. */
    private final AtomicLong lead = new AtomicLong(Long.MAX_VALUE);

    private boolean othersEntered;
    private volatile boolean over;
    private volatile boolean cutShort;

    CornerRace(MappingProblem problem, int mii, SearchOptions options, Effort effort, Crew crew) {
        this.problem = problem;
        this.options = options;
        this.effort = effort;
        this.crew = crew;
        corners = new Corners(problem, mii, options.cancellation(), effort.fork(() -> false));
    }

    boolean cutShort() {
        return cutShort;
    }

    /** Throws {@link NoMapping}, {@link Effort.TimeUp} or {@link ModelException} if it finds no mapping. */
    Stage run() {
        Runner first = enter(corners.largest());
        try {
            first.search();
            if (first.unfit != null) {
                enterOthers();
            }
            others.forEach(FutureTask::run);
            others.forEach(Crew::finish);
        } finally {
            over = true;
        }
        options.cancellation().check();
        Runner winner = runners.stream()
                .filter(runner -> runner.mapping != null)
                .min(Comparator.comparingLong(runner -> runner.standing(runner.mapping.ii())))
                .orElseThrow(first::failure);
        return Stage.of(winner.corner.onWhole(winner.shortened()), winner.search.attempts(), effort);
    }

    private Runner enter(Corners.Part part) {
        runners.add(new Runner(part, runners.size()));
        return runners.get(runners.size() - 1);
    }

    /** Most loops reach the bound at once, and so need no other corner. */
    private void enterOthers() {
        othersEntered = true;
        for (Corners.Part part : corners.within(runners.get(0).part)) {
            Runner runner = enter(part);
            others.add(crew.offer(runner::searchUnlessBeaten));
        }
    }

    private final class Runner {
        final Corners.Part part;
        final int rank;
        final Effort ownEffort = effort.fork(this::isBeaten);
        volatile IiSearch search;
        Corner corner;
        MappingProblem own;
        LoopMapping mapping;
        Effort.TimeUp timeUp;

        /** Why analysis has refused this part. A smaller one may still do, since its tables are smaller. */
        ModelException unfit;

        Runner(Corners.Part part, int rank) {
            this.part = part;
            this.rank = rank;
        }

        /** Lower is better. */
        long standing(int ii) {
            return (long) ii << Integer.SIZE | rank;
        }

        boolean isBeaten() {
            long leader = lead.get();
            return (int) leader != rank && over || standing(search == null ? part.mii() : search.floor()) > leader;
        }

        Runner searchUnlessBeaten() {
            if (!cutShort && !isBeaten()) {
                search();
            }
            return this;
        }

        RuntimeException failure() {
            if (unfit != null) {
                return unfit;
            }
            return timeUp != null ? timeUp : new NoMapping(0, new Explanation(problem, search));
        }

        void search() {
            corner = part.of(problem.fabric());
            own = new MappingProblem(problem.graph(), corner.fabric(), List.of());
            try {
                search = new IiSearch(own, part.mii(), options, ownEffort, crew);
                search.observe(this::afterAttempt);
                if (search.findFirst()) {
                    search.descend();
                    frozenLower(mapping).ifPresent(this::reach);
                }
            } catch (Effort.TimeUp e) {
                timeUp = e;
                cutShort = true;
                Optional.ofNullable(search).map(IiSearch::best).ifPresent(this::reach);
            } catch (ModelException e) {
                unfit = e;
            } catch (CancellationException e) {
                if (!isBeaten()) {
                    throw e;
                }
            }
        }

        private void afterAttempt() {
            if (search.best() != null) {
                reach(search.best());
            }
            if (rank == 0 && !othersEntered && search.attempts().size() > 1 && lead.get() > standing(part.mii())) {
                enterOthers();
            }
        }

        private void reach(LoopMapping found) {
            mapping = found;
            if (found.ii() < lead.getAndAccumulate(standing(found.ii()), Math::min) >> Integer.SIZE) {
                options.watch().improved("ii", found.ii());
            }
        }

        /** Freezing a mapping must not change its II, so a lower one that its PEs and times allow is taken now. */
        private Optional<LoopMapping> frozenLower(LoopMapping found) {
            try {
                return found.ii() <= search.floor()
                        ? Optional.empty()
                        : new FrozenRouting(own.frozenAt(found), search.floor(), options.cancellation(), ownEffort)
                                .upTo(found.ii() - 1);
            } catch (ModelException tooLongToPin) {
                return Optional.empty();
            }
        }

        /** Only the winner is shortened, and so that may not decide the II. */
        LoopMapping shortened() {
            if (mapping != search.best() || timeUp != null) {
                return mapping;
            }
            try {
                search.shorten();
                return search.best() != mapping && frozenLower(search.best()).isPresent() ? mapping : search.best();
            } catch (Effort.TimeUp e) {
                cutShort = true;
                return search.best();
            }
        }
    }
}
