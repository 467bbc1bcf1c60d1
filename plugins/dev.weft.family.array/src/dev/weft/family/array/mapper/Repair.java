package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.route.Anchor;
import dev.weft.family.array.mapper.route.Negotiation;
import dev.weft.family.array.mapper.route.Precedent;
import dev.weft.family.array.mapper.schedule.Recurrences;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.Disturbance;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes a mapping obey further pins, at as low an II as it can and then with the least {@link Disturbance}.
 *
 * <p>At each II, negotiations start from the old mapping, anchored to it less and less firmly. Only if they all fail,
 * and attempts from scratch too, does the II rise. The old mapping is then stretched by idle cycles.
 */
final class Repair {
    /** The price of leaving the old PE in the first, brief attempts: one for each way of making time. */
    private static final int FIRM = 160;

    private static final int WAYS = 4;

    /** The same in the thorough attempts that follow if those fail. */
    private static final int[] LOOSE = {48, 32, 16, 16, 8};

    /** Leaving the old PE costs so many times as much as leaving the old time. */
    private static final int PE_OVER_TIME = 8;

    /** Work for each operation that a brief attempt spends without progress. */
    private static final int PATIENCE = 1500;

    private static final int THOROUGH = 6;

    /** How many near misses the thorough attempts get at an II, and then those from scratch. */
    private static final int CHANCES = 6;

    private static final long MOST_WORK = 8_000_000;

    /** The work that is spent on taking displaced operations home, as a multiple of the patience. */
    private static final int RECALL = 10;

    private static final int RECALL_GRIP = 96;
    private static final int MOST_IIS = 4;

    private final MappingProblem problem;
    private final LoopMapping old;
    private final Effort effort;
    private final long seed;
    private final long patience;
    private final Timing timing;
    private final Loop loop;
    private final Precedent precedent;
    private final Recurrences recurrences;
    private final Pin newest;
    private final List<Attempt> attempts = new ArrayList<>();

    private record Candidate(Negotiation negotiation, Layout home, LoopMapping mapping, Disturbance disturbance) {
        /** Either may be null. */
        static Candidate better(Candidate one, Candidate other) {
            return one == null || other != null && other.disturbance.compareTo(one.disturbance) < 0 ? other : one;
        }

        boolean leavesOthersAlone() {
            return disturbance.moved() == 0 && disturbance.retimed() == 0;
        }
    }

    /** The problem's last pin is a new one. Throws {@link ModelException} if no region covers it and the mapping. */
    Repair(MappingProblem problem, LoopMapping old, SearchOptions options, Effort effort) {
        this.problem = problem;
        this.old = old;
        this.effort = effort;
        seed = options.seed();
        newest = problem.pins().get(problem.pins().size() - 1);
        Hosts hosts = Hosts.of(problem, options.cancellation());
        timing = new Timing(problem, hosts, options.cancellation());
        BitSet used = Precedent.footprint(old, problem.fabric());
        loop = new Loop(problem, hosts, RegionChooser.covering(problem, hosts, old.ii(), used, effort));
        patience = (long) PATIENCE * Math.max(loop.size(), 16);
        precedent = new Precedent(loop, old);
        recurrences = new Recurrences(loop);
    }

    List<Attempt> attempts() {
        return attempts;
    }

    /**
     * A mapping at the old II or one of the next few that the pins allow.
     *
     * @param fresh gives a search of the same problem that has no mapping yet
     */
    Optional<LoopMapping> run(Supplier<IiSearch> fresh) {
        int highest = Math.min(problem.fabric().contexts(), IiSearch.tableLimit(loop));
        OptionalInt ii = timing.leastIi(old.ii(), highest);
        for (int tried = 0; tried < MOST_IIS && ii.isPresent(); tried++) {
            Optional<LoopMapping> near = nearOld(ii.getAsInt());
            if (near.isPresent()) {
                return near;
            }
            IiSearch search = fresh.get();
            if (search.findAt(ii.getAsInt(), MOST_WORK)) {
                return Optional.of(search.best());
            }
            attempts.addAll(search.attempts());
            ii = timing.leastIi(ii.getAsInt() + 1, highest);
        }
        return Optional.empty();
    }

    private Optional<LoopMapping> nearOld(int ii) {
        Candidate best = null;
        for (int number = 0; number < WAYS && (best == null || !best.leavesOthersAlone()); number++) {
            best = Candidate.better(best, attempt(ii, number, FIRM, patience));
        }
        int misses = 0;
        long end = effort.spent() + MOST_WORK;
        for (int number = 0; best == null && misses < CHANCES && effort.spent() < end; number++) {
            best = attempt(ii, number, LOOSE[Math.min(number, LOOSE.length - 1)], THOROUGH * patience);
            misses += IiSearch.weight(attempts.get(attempts.size() - 1));
        }
        return Optional.ofNullable(best).map(found -> recall(found).mapping());
    }

    /** A candidate, or null. */
    private Candidate attempt(int ii, int way, int grip, long work) {
        Dice dice = new Dice(seed + newest.operation(), ii, attempts.size());
        Layout home = home(ii, way, dice);
        Negotiation negotiation = new Negotiation(new Anchor(home, grip, grip / PE_OVER_TIME), precedent, dice, effort);
        Attempt attempt = new Attempt(ii, Start.GIVEN, negotiation.run(work));
        attempts.add(attempt);
        return attempt.succeeded() ? candidate(negotiation, home) : null;
    }

    private Candidate candidate(Negotiation negotiation, Layout home) {
        negotiation.goBack(home, precedent);
        LoopMapping mapping = negotiation.mapping();
        effort.spend(4L * (loop.size() + loop.edgeCount()));
        return new Candidate(negotiation, home, mapping, Disturbance.between(old, mapping, problem.pins()));
    }

    /** Forces displaced operations home, a few neighbours at a time, and lets the others make room for them. */
    private Candidate recall(Candidate found) {
        Candidate best = found;
        Anchor anchor = new Anchor(found.home(), RECALL_GRIP, RECALL_GRIP / PE_OVER_TIME);
        Dice dice = new Dice(seed + newest.operation(), found.mapping().ii(), attempts.size());
        long end = effort.spent() + RECALL * patience;
        for (int stale = 0; effort.spent() < end; stale++) {
            Layout layout = best.negotiation().layout();
            IntPredicate isAway =
                    operation -> layout.pe(operation) != found.home().pe(operation);
            int[] away = IntStream.range(0, loop.size()).filter(isAway).toArray();
            if (stale >= 2 * away.length) {
                break;
            }
            int first = dice.pick(away);
            BitSet returning = new BitSet();
            returning.set(first);
            for (int edge : loop.incident(first)) {
                returning.set(loop.across(edge, first), isAway.test(loop.across(edge, first)));
            }
            Negotiation negotiation = best.negotiation().withAtHome(returning, anchor);
            if (negotiation.run(patience / 2).fewest() == 0) {
                Candidate other = Candidate.better(best, candidate(negotiation, found.home()));
                stale = other == best ? stale : -1;
                best = other;
            }
        }
        return best;
    }

    /** Where an attempt starts. The attempts take turns at ways of making time for the values of moved operations. */
    private Layout home(int ii, int number, Dice dice) {
        Layout home = precedent.layout();
        int delay = newest.time().isEmpty()
                ? 0
                : newest.time().getAsInt()
                        - old.placements().get(newest.operation()).time();
        if (delay != 0 && number % 4 == 2) {
            home.postpone(
                    IntStream.range(0, loop.size()).map(operation -> delay).toArray());
        }
        // Idle cycles would take the other operations away from those with pinned times.
        if (loop.timed() && number % 2 == 0) {
            home = home.copy(ii);
        }
        while (home.ii() < ii) {
            home = home.with(home.slot(home.time(newest.operation()) + dice.below(2)));
        }
        if (number % 2 == 1) {
            // A delay by whole IIs keeps an operation's slots and the routes among those delayed.
            home.postpone(recurrences.delays(home, number % 4 == 1 ? ii : 1, new int[loop.edgeCount()]));
        }
        return home;
    }
}
