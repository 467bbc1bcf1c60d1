package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.place.Annealer;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.route.Negotiation;
import dev.weft.family.array.mapper.schedule.PipelinedSchedule;
import dev.weft.family.array.mapper.schedule.SequentialSchedule;
import dev.weft.family.array.mapper.schedule.Timing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Carries out plans, and lets the crew begin those that will probably be wanted next. A plan's outcome is a pure
 * function of it, and only the outcomes that are asked for count, so the crew changes nothing but the time taken.
 */
final class Attempts {
    /** Loops below this size have so few layouts that they need less patience for each operation. */
    static final int SMALL_LOOP = 32;

    /** Up to this size negotiation soon undoes a poor start, so annealing is short and keeps the schedule tight. */
    private static final int MEDIUM_LOOP = 64;

    private final Loop loop;
    private final Timing timing;
    private final long seed;
    private final long mostWork;
    private final Effort effort;
    private final Crew crew;
    private final Map<Plan, Begun> begun = new HashMap<>();
    private boolean guessing;

    /** @param effort the attempt's own, on which its negotiation can go on */
    record Outcome(Attempt attempt, Negotiation negotiation, Effort effort) {}

    private record Begun(FutureTask<Outcome> task, AtomicBoolean dropped) {
        void drop() {
            dropped.set(true);
            task.cancel(false);
        }
    }

    /** @param mostWork after which a negotiation ends even if it still makes progress */
    Attempts(Loop loop, Timing timing, long seed, long mostWork, Effort effort, Crew crew) {
        this.loop = loop;
        this.timing = timing;
        this.seed = seed;
        this.mostWork = mostWork;
        this.effort = effort;
        this.crew = crew;
    }

    /** The outcome of the first plan. The others are guesses at what follows, the likeliest first. */
    Outcome first(List<Plan> plans) {
        // The first attempt often is the last, and in a new JVM the compiler has better use for the other cores.
        List<Plan> wanted = plans.subList(0, Math.min(plans.size(), guessing ? 1 + crew.size() : 1));
        guessing = true;
        begun.forEach((plan, work) -> {
            if (!wanted.contains(plan)) {
                work.drop();
            }
        });
        begun.keySet().retainAll(wanted);
        wanted.stream().skip(1).forEach(plan -> begun.computeIfAbsent(plan, this::begin));
        Begun early = begun.remove(plans.get(0));
        return early == null ? carryOut(plans.get(0), effort.fork(() -> false)) : Crew.finish(early.task());
    }

    /** Stops the work on guesses. */
    void dropGuesses() {
        begun.values().forEach(Begun::drop);
        begun.clear();
    }

    private Begun begin(Plan plan) {
        AtomicBoolean dropped = new AtomicBoolean();
        Effort own = effort.fork(dropped::get);
        return new Begun(crew.offer(() -> carryOut(plan, own)), dropped);
    }

    private Outcome carryOut(Plan plan, Effort own) {
        Dice dice = new Dice(seed, plan.ii(), plan.number());
        Layout layout = firstLayout(plan, dice, own);
        Negotiation negotiation = new Negotiation(layout, dice, own);
        long patience = (long) plan.care().patience * loop.size() * Math.min(loop.size(), SMALL_LOOP) / SMALL_LOOP;
        Attempt attempt = new Attempt(plan.ii(), plan.start(), negotiation.run(patience, mostWork));
        return new Outcome(attempt, negotiation, own);
    }

    private Layout firstLayout(Plan plan, Dice dice, Effort own) {
        if (plan.start() == Start.SQUEEZED) {
            Layout layout = plan.base();
            while (layout.ii() > plan.ii()) {
                layout = layout.without(dice.below(layout.ii()));
            }
            return layout;
        }
        Layout layout = new Layout(loop, plan.ii());
        Annealer annealer = new Annealer(layout, dice, own);
        boolean glance = plan.care() == Plan.Care.GLANCE;
        int moves = glance || loop.size() > MEDIUM_LOOP ? plan.care().moves : plan.care().moves / 3;
        if (plan.start() == Start.PIPELINED) {
            PipelinedSchedule.apply(layout, timing);
            annealer.run(moves, !glance && loop.size() > MEDIUM_LOOP);
        } else {
            SequentialSchedule.apply(layout, timing, moves / 2, dice, own);
            annealer.placeOnly(moves / 2);
        }
        return layout;
    }
}
