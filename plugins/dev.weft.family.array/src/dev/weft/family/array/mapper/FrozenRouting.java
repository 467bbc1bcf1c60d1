package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Hosts;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.RegionChooser;
import dev.weft.family.array.mapper.route.Negotiation;
import dev.weft.family.array.mapper.schedule.Timing;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.model.source.Cancellation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Routes a loop whose PEs and times are all given, at the least II that it can. The answer depends on neither the seed
 * nor the order of the pins, so the mapper can know what a mapping will become once it is frozen.
 */
final class FrozenRouting {
    private static final int PATIENCE_PER_OPERATION = 4000;
    private static final int SMALL_LOOP = 16;
    private static final int TRIES = 4;
    private static final int MOST_IIS = 8;

    private final MappingProblem problem;
    private final int mii;
    private final Effort effort;
    private final Hosts hosts;
    private final Timing timing;
    private final List<Attempt> attempts = new ArrayList<>();

    /** Every operation has a pin with a time. */
    FrozenRouting(MappingProblem frozen, int mii, Cancellation cancellation, Effort effort) {
        problem = frozen.withPins(frozen.pins().stream()
                .sorted(Comparator.comparingInt(Pin::operation))
                .toList());
        this.mii = mii;
        this.effort = effort;
        hosts = Hosts.of(problem, cancellation);
        timing = new Timing(problem, hosts, cancellation);
    }

    List<Attempt> attempts() {
        return attempts;
    }

    Optional<LoopMapping> upTo(int highest) {
        OptionalInt ii = timing.leastIi(mii, highest);
        if (ii.isEmpty()) {
            return Optional.empty();
        }
        Loop loop = new Loop(problem, hosts, RegionChooser.choose(problem, hosts, mii, effort));
        int limit = Math.min(highest, IiSearch.tableLimit(loop));
        for (int tried = 0; tried < MOST_IIS && ii.isPresent() && ii.getAsInt() <= limit; tried++) {
            for (int number = 0; number < TRIES; number++) {
                Negotiation negotiation =
                        new Negotiation(layout(loop, ii.getAsInt()), new Dice(0, ii.getAsInt(), number), effort);
                Attempt attempt = new Attempt(
                        ii.getAsInt(),
                        Start.GIVEN,
                        negotiation.run((long) PATIENCE_PER_OPERATION * (loop.size() + SMALL_LOOP)));
                attempts.add(attempt);
                if (attempt.succeeded()) {
                    return Optional.of(negotiation.mapping());
                }
            }
            ii = timing.leastIi(ii.getAsInt() + 1, limit);
        }
        return Optional.empty();
    }

    private Layout layout(Loop loop, int ii) {
        Layout layout = new Layout(loop, ii);
        for (Pin pin : problem.pins()) {
            layout.put(
                    pin.operation(), loop.region().localPe(pin.pe()), pin.time().orElseThrow());
        }
        return layout;
    }
}
