package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;

/**
 * Holds operations where they were, by a price for being anywhere else.
 *
 * @param home is not modified
 */
public record Anchor(Layout home, int otherPe, int otherTime) {
    static final Anchor NONE = new Anchor(null, 0, 0);

    int price(int operation, int pe, int time) {
        if (home == null) {
            return 0;
        }
        // A start before cycle 0 puts off every other operation.
        return (pe == home.pe(operation) ? 0 : otherPe)
                + (time == home.time(operation) ? 0 : otherTime)
                + (time < 0 ? otherTime : 0);
    }
}
