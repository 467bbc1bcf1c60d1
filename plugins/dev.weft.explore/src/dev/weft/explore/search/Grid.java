package dev.weft.explore.search;

import java.util.List;
import java.util.function.Predicate;

/** Every combination of the knobs' levels, with the last knob changing fastest. No design is held in memory. */
public final class Grid implements Space {
    private final List<Knob> knobs;
    private final Predicate<int[]> constraint;
    private final long size;

    public Grid(List<Knob> knobs) {
        this(knobs, levels -> true);
    }

    /**
     * @param constraint says whether a combination of levels is admitted
     * @throws ArithmeticException if the combinations cannot be counted in a {@code long}
     */
    public Grid(List<Knob> knobs, Predicate<int[]> constraint) {
        this.knobs = List.copyOf(knobs);
        this.constraint = constraint;
        this.size = knobs.stream().mapToLong(Knob::levels).reduce(1, Math::multiplyExact);
    }

    @Override
    public List<Knob> knobs() {
        return knobs;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int[] levels(long design) {
        int[] levels = new int[knobs.size()];
        long rest = design;
        for (int knob = levels.length - 1; knob >= 0; knob--) {
            levels[knob] = (int) (rest % knobs.get(knob).levels());
            rest /= knobs.get(knob).levels();
        }
        return levels;
    }

    @Override
    public boolean admits(long design) {
        return constraint.test(levels(design));
    }
}
