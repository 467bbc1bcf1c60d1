package dev.weft.family.array.mapper;

import dev.weft.engine.placement.Advice;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Judges other pins for a mapped loop by the analysis that precedes a search. Any thread may ask. */
public final class PinAdvisor {
    private final MappedLoop loop;
    private final Hosts unpinned;

    public PinAdvisor(MappedLoop loop) {
        this.loop = loop;
        unpinned = Hosts.of(loop.problem().withPins(List.of()), Cancellation.NEVER);
    }

    /**
     * Says whether the loop's present II may hold with these pins in place of its own.
     *
     * @throws ModelException if no mapping obeys them
     */
    public Advice advise(List<Pin> pins) {
        MappingProblem problem = loop.problem().withPins(pins);
        Timing timing = new Timing(problem, unpinned.with(pins, Cancellation.NEVER), Cancellation.NEVER);
        Optional<Timing.Objection> objection = timing.objection(loop.ii());
        if (objection.isEmpty()) {
            return Advice.FINE;
        }
        int contexts = loop.fabric().contexts();
        OptionalInt least = timing.leastIi(loop.search().mii(), contexts);
        if (least.isEmpty()) {
            throw Explanation.ofPin(timing, contexts, loop.fabric());
        }
        String effect = least.getAsInt() > loop.ii()
                ? "the II rises from " + loop.ii() + " to at least " + least.getAsInt()
                : "the II cannot stay at " + loop.ii() + ", and is at least " + least.getAsInt();
        return new Advice(Advice.Kind.COSTLY, effect + ": " + objection.get().cause());
    }
}
