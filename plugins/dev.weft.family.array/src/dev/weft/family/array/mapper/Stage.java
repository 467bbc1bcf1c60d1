package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Shortage;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.List;

/**
 * A mapping that obeys some of the pins, or all. It holds no name or location, so a memo can keep it.
 *
 * @param failedIi the highest II below the mapping's at which attempts failed, or 0
 * @param shortages what those attempts ran out of
 * @param work the effort that it took, from the stage before
 */
record Stage(LoopMapping mapping, int failedIi, List<Shortage> shortages, long work) {
    private static final int BYTES_PER_RECORD = 48;

    /** The stage that the attempts, failed or not, have led to. */
    static Stage of(LoopMapping mapping, List<Attempt> attempts, Effort effort) {
        int lower = attempts.stream()
                .mapToInt(Attempt::ii)
                .filter(ii -> ii < mapping.ii())
                .max()
                .orElse(0);
        List<Attempt> below =
                attempts.stream().filter(attempt -> attempt.ii() == lower).toList();
        return new Stage(mapping, lower, below.isEmpty() ? List.of() : Explanation.shortages(below), effort.spent());
    }

    int ii() {
        return mapping.ii();
    }

    /** About how much memory it takes. */
    long bytes() {
        long steps = mapping.routes().stream()
                .mapToLong(route -> 1 + route.steps().size())
                .sum();
        return BYTES_PER_RECORD * (8 + mapping.placements().size() + steps);
    }
}
