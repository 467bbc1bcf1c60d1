package dev.weft.explore.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Hands out each design that a space admits once, in some order, with no memory of those that it gave. */
final class Admitted {
    /** A sample ends after so many refusals in a row, since a vast space may admit next to nothing. */
    static final long PATIENCE = 1 << 22;

    private final Space space;
    private final LongUnaryOperator order;
    private final long patience;
    private long position;
    private long refusals;

    Admitted(Space space, LongUnaryOperator order, long patience) {
        this.space = space;
        this.order = order;
        this.patience = patience;
    }

    static Admitted shuffled(Space space, long seed) {
        return new Admitted(space, new Permutation(space.size(), seed), PATIENCE);
    }

    /** The next designs; fewer only at the end. */
    List<Long> take(int count) {
        List<Long> designs = new ArrayList<>();
        while (designs.size() < count && !isExhausted()) {
            long design = order.applyAsLong(position++);
            refusals++;
            if (space.admits(design)) {
                designs.add(design);
                refusals = 0;
            }
        }
        return designs;
    }

    boolean isExhausted() {
        return position >= space.size() || refusals >= patience;
    }
}
