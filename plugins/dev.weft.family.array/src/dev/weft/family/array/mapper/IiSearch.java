package dev.weft.family.array.mapper;

import dev.weft.engine.family.SearchOptions;
import dev.weft.family.array.mapper.place.Annealer;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.route.Negotiation;
import dev.weft.family.array.mapper.schedule.PipelinedSchedule;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;

/** Decides which II to attempt next, and how hard. */
final class IiSearch {
    static final int MOVES = 300;
    static final int PAT = 4000;
    static final int TRIES = 4;
    private final Timing timing;
    private final Effort effort;
    private final Loop loop;
    private final long seed;
    private final int mii;
    private final int contexts;
    private LoopMapping best;

    IiSearch(MappingProblem problem, int mii, SearchOptions options, Effort effort) {
        this.effort = effort;
        this.mii = mii;
        seed = options.seed();
        contexts = problem.fabric().contexts();
        Hosts hosts = Hosts.of(problem, options.cancellation());
        timing = new Timing(problem, hosts, options.cancellation());
        int wanted = Math.min(4096, Math.max(64, 8 * problem.graph().size() / mii));
        loop = new Loop(problem, hosts, new Region(problem.fabric(), RegionChooser.choose(problem, hosts, mii, wanted), effort));
    }

    LoopMapping best() {
        return best;
    }

    void run() {
        for (int ii = mii; best == null; ii = Math.min(contexts, ii + 1 + (ii - mii) / 2)) {
            if (!attempt(ii, 0) && ii == contexts) {
                break;
            }
        }
        int failures = 0;
        while (best != null && best.ii() > mii && failures < TRIES) {
            failures = attempt(best.ii() - 1, failures + 1) ? 0 : failures + 1;
        }
    }

    private boolean attempt(int ii, int number) {
        if (timing.objection(ii).isPresent()) {
            return false;
        }
        Dice dice = new Dice(seed, ii, number);
        Layout layout = new Layout(loop, ii);
        PipelinedSchedule.apply(layout, timing);
        new Annealer(layout, dice, effort).run(number == 0 ? MOVES : 3 * MOVES);
        Negotiation negotiation = new Negotiation(layout, dice, effort);
        boolean legal = negotiation.run((long) PAT * loop.size() * (number == 0 ? 1 : 3));
        if (legal) {
            best = negotiation.mapping();
        }
        return legal;
    }
}
