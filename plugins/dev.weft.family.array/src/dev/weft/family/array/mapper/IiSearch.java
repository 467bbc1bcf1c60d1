package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.place.Annealer;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.route.Negotiation;
import dev.weft.family.array.mapper.schedule.PipelinedSchedule;
import dev.weft.family.array.mapper.schedule.SequentialSchedule;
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
 * early and a hopeless problem sees few IIs. It then descends one II at a time with thorough attempts, and persists at
 * an II the longer, the closer its attempts come. Whenever {@link Effort} interrupts it, {@link #best} is valid.
 */
final class IiSearch {
    private static final int BRIEF = 1;
    private static final int THOROUGH = 3;

    /** Annealing moves for each operation in a brief attempt. */
    private static final int MOVES = 200;

    /** Work for each operation that a brief negotiation spends without progress. */
    private static final int PATIENCE = 6000;

    /** How many near misses an II gets; an attempt that misses by far counts as several. */
    private static final int CHANCES = 8;

    /** Work for each operation that is spent on taking one cycle off a schedule. */
    private static final int SHORTENING_PATIENCE = 2000;

    private static final int SHORTENING_ROUNDS = 6;
    private static final int FAR_MISS = 4;

    /** Loops below this size have so few layouts that they need less patience for each operation. */
    private static final int SMALL_LOOP = 32;

    private static final int SMALL_REGION = 4;

    /** With more operations a cycle than this, a sequential schedule cannot keep its order. */
    private static final int WIDEST_SEQUENCE = 8;

    private static final int RETRIED_ATTEMPTS = 4;

    /** Work for each operation that is spent on second tries before a problem counts as hopeless. */
    private static final long RETRY_WORK = 500_000;

    private static final long MOST_RETRY_WORK = 40_000_000;

    /** No further II is attempted after this much work, which only loops of many hundred operations reach. */
    private static final long MOST_WORK = 400_000_000;

    private static final int MOST_CELLS = 1 << 24;

    private final Timing timing;
    private final Effort effort;
    private final Loop loop;
    private final long seed;
    private final int lowest;
    private final int highest;
    private final List<Attempt> attempts = new ArrayList<>();
    private Negotiation winner;
    private Start winningStart = Start.PIPELINED;
    private LoopMapping best;

    /** Throws {@link ModelException} if analysis alone shows that nothing maps. */
    IiSearch(MappingProblem problem, int mii, SearchOptions options, Effort effort) {
        this.effort = effort;
        seed = options.seed();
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
    }

    /** The highest II at which the reservation table of a loop is small enough. */
    static int tableLimit(Loop loop) {
        return MOST_CELLS / loop.wiring().resources().length;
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

    /** Looks for any mapping, and returns whether it found one. */
    boolean findFirst() {
        int ii = lowest;
        int last = allowedFrom(highest, -1);
        while (!climbTo(ii, ii == last) && ii < last) {
            int remoteness = attempts.get(attempts.size() - 1).conflicts().remoteness();
            int step = Math.max((ii - lowest) / 2, remoteness < FAR_MISS ? 0 : ii / 4);
            ii = allowedFrom(Math.min(last, ii + 1 + step), 1);
        }
        retryClosest();
        return best != null;
    }

    private boolean climbTo(int ii, boolean last) {
        boolean cramped = loop.region().size() <= SMALL_REGION || ii > 2 * lowest;
        return attempt(ii, Start.PIPELINED, BRIEF).succeeded()
                || (last || cramped)
                        && ii * WIDEST_SEQUENCE >= loop.size()
                        && attempt(ii, Start.SEQUENTIAL, BRIEF).succeeded();
    }

    private void retryClosest() {
        long end = effort.spent() + Math.min(MOST_RETRY_WORK, RETRY_WORK * loop.size());
        List<Attempt> closest = new ArrayList<>(attempts);
        closest.sort(Comparator.comparingInt(attempt -> attempt.conflicts().fewest()));
        // Each further pass takes in one more of the brief attempts.
        for (int count = RETRIED_ATTEMPTS; best == null && effort.spent() < end; count++) {
            for (int rank = 0; rank < Math.min(count, closest.size()) && best == null && effort.spent() < end; rank++) {
                attempt(closest.get(rank).ii(), closest.get(rank).start(), THOROUGH);
            }
        }
    }

    /** Lowers the II of the first mapping as far as it can, and then shortens the schedule. */
    void improve() {
        int misses = 0;
        int tries = 0;
        while (best.ii() > lowest && misses < CHANCES && effort.spent() < MOST_WORK) {
            Attempt attempt = attempt(allowedFrom(best.ii() - 1, -1), nextStart(tries), THOROUGH);
            tries = attempt.succeeded() ? 0 : tries + 1;
            misses = attempt.succeeded() ? 0 : misses + weight(attempt);
        }
        shorten();
    }

    /** Tries one II from scratch until its chances or the work are spent. Returns whether it found a mapping. */
    boolean findAt(int ii, long work) {
        long end = effort.spent() + work;
        for (int misses = 0; misses < CHANCES && best == null && effort.spent() < end; ) {
            misses += weight(attempt(ii, Start.PIPELINED, misses == 0 ? BRIEF : THOROUGH));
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

    private void shorten() {
        long patience = (long) SHORTENING_PATIENCE * (loop.size() + SMALL_LOOP);
        long end = effort.spent() + SHORTENING_ROUNDS * patience;
        int shortest = timing.leastLength(best.ii());
        while (length(best) > shortest && effort.spent() < end && winner.shorten(patience)) {
            LoopMapping mapping = winner.mapping();
            best = length(mapping) < length(best) ? mapping : best;
        }
    }

    private static int length(LoopMapping mapping) {
        int last = 0;
        for (Placement placement : mapping.placements()) {
            last = Math.max(last, placement.time());
        }
        return last + 1;
    }

    private Start nextStart(int tries) {
        if (tries % 2 == 0) {
            return Start.SQUEEZED;
        }
        return tries % 4 == 1 ? winningStart : Start.PIPELINED;
    }

    /** The first II from the given one, in the direction, that no pin rules out; above the highest if none. */
    private int allowedFrom(int first, int direction) {
        int ii = first;
        while (ii <= highest && timing.objection(ii).isPresent()) {
            effort.spend(loop.size() + loop.edgeCount());
            ii += direction;
        }
        return ii;
    }

    private long patience(int thoroughness) {
        return (long) thoroughness * PATIENCE * loop.size() * Math.min(loop.size(), SMALL_LOOP) / SMALL_LOOP;
    }

    private Attempt attempt(int ii, Start start, int thoroughness) {
        Dice dice = new Dice(seed, ii, attempts.size());
        Negotiation negotiation = new Negotiation(firstLayout(ii, start, thoroughness * MOVES, dice), dice, effort);
        Attempt attempt = new Attempt(ii, start, negotiation.run(patience(thoroughness)));
        attempts.add(attempt);
        if (attempt.succeeded()) {
            winner = negotiation;
            winningStart = start == Start.SQUEEZED ? winningStart : start;
            best = negotiation.mapping();
        }
        return attempt;
    }

    private Layout firstLayout(int ii, Start start, int moves, Dice dice) {
        if (start == Start.SQUEEZED) {
            Layout layout = winner.layout();
            while (layout.ii() > ii) {
                layout = layout.without(dice.below(layout.ii()));
            }
            return layout;
        }
        Layout layout = new Layout(loop, ii);
        Annealer annealer = new Annealer(layout, dice, effort);
        if (start == Start.PIPELINED) {
            PipelinedSchedule.apply(layout, timing);
            annealer.run(moves);
        } else {
            SequentialSchedule.apply(layout, timing, moves, dice, effort);
            annealer.placeOnly(moves / 2);
        }
        return layout;
    }
}
