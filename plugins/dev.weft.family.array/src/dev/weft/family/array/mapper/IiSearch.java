package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.bound.PresetRoom;
import dev.weft.family.array.mapper.Plan.Care;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.route.Conflicts;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Decides which II to attempt next, from what start, and how hard.
 *
 * <p>It climbs from the lower bound in growing steps with brief attempts until one succeeds, so that a mapping exists
 * early and a hopeless problem sees few IIs. It then descends with thorough attempts, and persists at an II the longer,
 * the closer its attempts come. Whenever {@link Effort} interrupts it, {@link #best} is valid.
 */
final class IiSearch {
    /** How many near misses an II gets; an attempt that misses by far counts as several. */
    private static final int CHANCES = 8;

    private static final int FAR_MISS = 4;

    /** The load, in percent, at which the climb aims after an attempt that was overloaded. */
    private static final int EASY_LOAD = 80;

    /** The descent takes one part in so many of the way down to the highest II that failed. */
    private static final int STRIDE = 3;

    /** A large loop is not tried at an II at which its load, in percent, would be this high. */
    private static final int TOP_LOAD = 110;

    /** Above this size, luck plays little part in how an attempt ends. */
    private static final int LARGE_LOOP = 128;

    /** Work for each operation that is spent on taking one cycle off a schedule. */
    private static final int SHORTENING_PATIENCE = 600;

    private static final int SHORTENING_ROUNDS = 6;
    private static final int SMALL_REGION = 4;

    /** With more operations a cycle than this, a sequential schedule cannot keep its order. */
    private static final int WIDEST_SEQUENCE = 8;

    private static final int RETRIED_ATTEMPTS = 4;

    /** Work for each operation that is spent on second tries before a problem counts as hopeless. */
    private static final long RETRY_WORK = 500_000;

    /**
     * A search that has a mapping starts no further attempt once it has spent its budget. That grows with the square of
     * a small loop's size from the least to the usual, and for the largest loops in proportion.
     */
    private static final long USUAL_BUDGET = 14_000_000;

    private static final long LEAST_BUDGET = 1_500_000;
    private static final long BUDGET_PER_PAIR = 1500;
    private static final long BUDGET_PER_OPERATION = 40_000;

    private static final int MOST_CELLS = 1 << 24;

    private final Timing timing;
    private final Effort effort;
    private final Loop loop;
    private final Attempts runner;
    private final Floor floor;
    private final long budget;
    private final long ampleBudget;
    private final int lowest;
    private final int highest;
    private final List<Attempt> attempts = new ArrayList<>();
    private Runnable observer = () -> {};
    private Attempts.Outcome winner;
    private Layout winningLayout;
    private Start winningStart = Start.PIPELINED;
    private LoopMapping best;

    /** Throws {@link ModelException} if analysis alone shows that nothing maps. */
    IiSearch(MappingProblem problem, int mii, SearchOptions options, Effort effort, Crew crew) {
        this.effort = effort;
        PresetRoom.require(problem.graph(), problem.fabric());
        Hosts hosts = Hosts.of(problem, options.cancellation());
        timing = new Timing(problem, hosts, options.cancellation());
        loop = new Loop(problem, hosts, RegionChooser.choose(problem, hosts, mii, effort));
        int tableLimit = tableLimit(loop);
        if (mii > tableLimit) {
            throw new ModelException(
                    problem.graph().location(),
                    "II cannot go below " + mii + ", and on this array the mapper handles none above " + tableLimit);
        }
        int limit = Math.min(problem.fabric().contexts(), tableLimit);
        highest = (int)
                Math.min(limit, Math.max(mii, timing.unhurriedIi(loop.region().diameter())));
        lowest = allowedFrom(mii, 1);
        if (lowest > highest) {
            throw Explanation.ofPin(timing, highest, problem.fabric());
        }
        floor = new Floor(lowest, isLarge(), effort, attempts);
        ampleBudget = Math.max(USUAL_BUDGET, BUDGET_PER_OPERATION * loop.size());
        budget = Math.min(ampleBudget, LEAST_BUDGET + BUDGET_PER_PAIR * loop.size() * loop.size());
        runner = new Attempts(loop, timing, options.seed(), ampleBudget / 3, effort, crew);
    }

    /** The highest II at which the reservation table of a loop is small enough. */
    static int tableLimit(Loop loop) {
        return MOST_CELLS / loop.wiring().resources().length;
    }

    /** The observer runs after each attempt. */
    void observe(Runnable afterAttempt) {
        observer = afterAttempt;
    }

    /** The best mapping so far, or null. */
    LoopMapping best() {
        return best;
    }

    List<Attempt> attempts() {
        return attempts;
    }

    /** The highest II that the search would attempt. */
    int highest() {
        return highest;
    }

    /** The search will end with no II below this, which only rises. Any thread may ask. */
    int floor() {
        return floor.ii();
    }

    /** Looks for any mapping, and returns whether it found one. */
    boolean findFirst() {
        try {
            climb();
            retryClosest();
            return best != null;
        } finally {
            runner.dropGuesses();
        }
    }

    private void climb() {
        int last = allowedFrom(highest, -1);
        if (!isLarge()
                && run(new Agenda().add(lowest, Start.PIPELINED, Care.GLANCE)).succeeded()) {
            return;
        }
        for (int ii = lowest; ; ) {
            int usual = Math.min(last, ii + 1 + (ii - lowest) / 2);
            Attempt attempt =
                    run(new Agenda().add(ii, Start.PIPELINED, Care.BRIEF).add(usual, Start.PIPELINED, Care.BRIEF));
            boolean cramped = ii == last || loop.region().size() <= SMALL_REGION || ii > 2 * lowest;
            if (best == null && cramped && ii * WIDEST_SEQUENCE >= loop.size()) {
                run(new Agenda().add(ii, Start.SEQUENTIAL, Care.BRIEF).add(usual, Start.PIPELINED, Care.BRIEF));
            }
            if (best != null || ii == last) {
                return;
            }
            Conflicts conflicts = attempt.conflicts();
            floor.afterClimb(ii, (int) Math.min(last - 1, isLarge() ? (long) ii * conflicts.load() / TOP_LOAD : 0));
            long leap = isFar(attempt) ? Math.max(ii + 1 + ii / 4, (long) ii * conflicts.load() / EASY_LOAD) : 0;
            ii = allowedFrom((int) Math.min(last, Math.max(Math.max(usual, floor()), Math.min(leap, 3L * ii))), 1);
        }
    }

    private boolean isLarge() {
        return loop.size() > LARGE_LOOP;
    }

    private void retryClosest() {
        long end = effort.spent() + Math.min(2 * ampleBudget, RETRY_WORK * loop.size());
        List<Attempt> closest = new ArrayList<>(attempts);
        closest.sort(Comparator.comparingInt(attempt -> attempt.conflicts().fewest()));
        // Each further pass takes in one more of the brief attempts.
        for (int count = RETRIED_ATTEMPTS; best == null && effort.spent() < end; count++) {
            for (int rank = 0; rank < count && best == null && effort.spent() < end; rank++) {
                closest.removeIf(attempt -> attempt.ii() < floor());
                Agenda agenda = new Agenda();
                closest.stream()
                        .limit(count)
                        .skip(rank % closest.size())
                        .forEach(attempt -> agenda.add(attempt.ii(), attempt.start(), Care.THOROUGH));
                run(agenda);
            }
        }
    }

    /** Lowers the II of the first mapping as far as it can. */
    void descend() {
        try {
            stride();
            int misses = 0;
            int tries = 0;
            while (misses < CHANCES && mayDescend()) {
                int ii = allowedFrom(best.ii() - 1, -1);
                Agenda agenda = new Agenda();
                for (int next = tries; next < tries + CHANCES - misses; next++) {
                    agenda.add(ii, nextStart(next), Care.THOROUGH);
                }
                Attempt attempt = run(agenda);
                tries = attempt.succeeded() ? 0 : tries + 1;
                misses = attempt.succeeded() ? 0 : misses + weight(attempt);
            }
        } finally {
            runner.dropGuesses();
        }
    }

    private boolean mayDescend() {
        return effort.spent() < budget && best.ii() > floor() && allowedFrom(best.ii() - 1, -1) >= floor();
    }

    /** Where the climb has overshot by far, brief attempts from scratch get down sooner than one II at a time. */
    private void stride() {
        while (mayDescend()) {
            int failed = attempts.stream()
                    .mapToInt(Attempt::ii)
                    .filter(ii -> ii < best.ii())
                    .max()
                    .orElse(lowest);
            failed = Math.max(failed, floor() - 1);
            int ii = allowedFrom(best.ii() - (best.ii() - failed + 1) / STRIDE, 1);
            if (ii >= best.ii() - 1) {
                return;
            }
            Attempt attempt = run(new Agenda()
                    .add(ii, winningStart, Care.BRIEF)
                    .add(ii - Math.max(1, (ii - failed + 1) / STRIDE), winningStart, Care.BRIEF));
            if (isFar(attempt)) {
                floor.ruleOut(ii);
            }
        }
    }

    private Start nextStart(int tries) {
        if (tries % 2 == 0) {
            return Start.SQUEEZED;
        }
        return tries % 4 == 1 ? winningStart : Start.PIPELINED;
    }

    /** Tries one II from scratch until its chances or the work are spent. Returns whether it found a mapping. */
    boolean findAt(int ii, long work) {
        long end = effort.spent() + work;
        try {
            for (int misses = 0; misses < CHANCES && best == null && effort.spent() < end; ) {
                Agenda agenda = new Agenda();
                for (int next = misses; next < CHANCES; next++) {
                    agenda.add(ii, Start.PIPELINED, next == 0 ? Care.BRIEF : Care.THOROUGH);
                }
                misses += weight(run(agenda));
            }
        } finally {
            runner.dropGuesses();
        }
        if (best != null) {
            shorten();
        }
        return best != null;
    }

    /** How many near misses a failed attempt counts as. */
    static int weight(Attempt miss) {
        return Math.min(FAR_MISS, 1 + miss.conflicts().remoteness());
    }

    static boolean isFar(Attempt attempt) {
        return attempt.conflicts().remoteness() >= FAR_MISS;
    }

    /** Takes cycles off the ends of the best mapping's schedule, while it stays legal. */
    void shorten() {
        long least = (long) SHORTENING_PATIENCE * (loop.size() + Attempts.SMALL_LOOP);
        // After a long search, a little more goes unnoticed.
        long patience = Math.max(least, Math.min(3 * least, effort.spent() / 2));
        Effort own = winner.effort();
        long start = own.spent();
        long end = start + Math.min(ampleBudget / 8, SHORTENING_ROUNDS * patience);
        int shortest = timing.leastLength(best.ii());
        while (length(best) > shortest
                && own.spent() < end
                && winner.negotiation().shorten(patience, end - own.spent())) {
            LoopMapping mapping = winner.negotiation().mapping();
            best = length(mapping) < length(best) ? mapping : best;
        }
        effort.spend(own.spent() - start);
    }

    private static int length(LoopMapping mapping) {
        int last = 0;
        for (Placement placement : mapping.placements()) {
            last = Math.max(last, placement.time());
        }
        return last + 1;
    }

    /** The first II from the given one, in the direction, that no pin rules out; above the highest if none. */
    private int allowedFrom(int first, int direction) {
        int ii = first;
        while (ii >= 1 && ii <= highest && timing.objection(ii).isPresent()) {
            effort.spend(loop.size() + loop.edgeCount());
            ii += direction;
        }
        return ii;
    }

    private Attempt run(Agenda agenda) {
        if (agenda.plans.get(0).ii() < floor()) {
            throw new IllegalStateException("an attempt below the floor would break the guarantee for corners");
        }
        Attempts.Outcome outcome = runner.first(agenda.plans);
        Attempt attempt = outcome.attempt();
        attempts.add(attempt);
        if (attempt.succeeded()) {
            winner = outcome;
            winningLayout = outcome.negotiation().layout().copy(attempt.ii());
            winningStart = attempt.start() == Start.SQUEEZED ? winningStart : attempt.start();
            best = outcome.negotiation().mapping();
        }
        effort.spend(outcome.effort().spent());
        floor.afterAttempt(attempt);
        observer.run();
        return attempt;
    }

    /** The next attempt, and guesses at those after it. */
    private final class Agenda {
        final List<Plan> plans = new ArrayList<>();

        Agenda add(int ii, Start start, Care care) {
            if (plans.isEmpty() || timing.objection(ii).isEmpty()) {
                long earlier =
                        attempts.stream().filter(attempt -> attempt.ii() == ii).count()
                                + plans.stream().filter(plan -> plan.ii() == ii).count();
                plans.add(new Plan(ii, start, care, (int) earlier, start == Start.SQUEEZED ? winningLayout : null));
            }
            return this;
        }
    }
}
