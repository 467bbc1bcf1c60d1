package dev.weft.explore.search;

import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** A space with other estimates. */
record Estimated(Space space, ToDoubleBiFunction<Long, Integer> estimates) implements Space {
    @Override
    public List<Knob> knobs() {
        return space.knobs();
    }

    @Override
    public long size() {
        return space.size();
    }

    @Override
    public int[] levels(long design) {
        return space.levels(design);
    }

    @Override
    public double estimate(long design, int objective) {
        return estimates.applyAsDouble(design, objective);
    }
}
