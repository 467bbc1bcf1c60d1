package dev.weft.family.array.mapper.list;

import java.util.Arrays;

/** How many units of one resource are taken in each cycle. Spans include both ends, and may be empty. */
final class Tally {
    private int[] taken = new int[0];

    int at(int cycle) {
        return cycle < taken.length ? taken[cycle] : 0;
    }

    void add(int first, int last, int units) {
        if (last >= taken.length && first <= last) {
            taken = Arrays.copyOf(taken, 2 * last + 1);
        }
        for (int cycle = first; cycle <= last; cycle++) {
            taken[cycle] += units;
        }
    }

    /** The last cycle of a span up to which a unit is free throughout; the one before the span if there is none. */
    int freeUntil(int first, int last, int capacity) {
        int cycle = first;
        while (cycle <= last && at(cycle) < capacity) {
            cycle++;
        }
        return cycle - 1;
    }
}
