package dev.weft.family.array.mapper;

import dev.weft.family.array.mapper.problem.Layout;

/**
 * All that an attempt depends on, beside the loop and the seed.
 *
 * @param number how many attempts at this II came before
 * @param base for {@link Start#SQUEEZED} the layout to start from, and otherwise null
 */
record Plan(int ii, Start start, Care care, int number, Layout base) {
    /** How hard an attempt tries. */
    enum Care {
        /** Enough for a small loop with room to spare. */
        GLANCE(31, 1500),
        BRIEF(288, 6000),
        THOROUGH(800, 18_000);

        /** Annealing moves for each operation. */
        final int moves;

        /** Work for each operation that a negotiation spends without progress. */
        final int patience;

        Care(int moves, int patience) {
            this.moves = moves;
            this.patience = patience;
        }
    }
}
