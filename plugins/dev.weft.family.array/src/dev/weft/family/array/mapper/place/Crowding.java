package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Layout;

/**
 * Makes each PE dearer the nearer its load comes to the II. Without this, annealing packs operations so tightly that no
 * slot is left for passing values on.
 */
final class Crowding {
    /** The price of a PE's last slot. Below it the price grows with the square of the load, and above it linearly. */
    private static final int FULL = 60;

    /** What an operation costs besides if the PE has no slot left for it. */
    private static final int OVERFULL = 120;

    private final int[] load;
    private final int[] price;

    /** Each operation counts as {@code room} slots. */
    Crowding(Layout layout, int room) {
        load = new int[layout.loop().region().size()];
        price = new int[2 * layout.ii() + 1];
        for (int slot = 0; slot < room * price.length; slot++) {
            double share = (slot + 0.5) / layout.ii();
            price[slot / room] += (int) (FULL * (share < 1 ? share * share : 2 * share - 1));
        }
        for (int operations = layout.ii(); operations < price.length; operations++) {
            price[operations] += OVERFULL;
        }
    }

    /** Adds an operation to the PE and returns the change in cost. */
    int enter(int pe) {
        return price[Math.min(load[pe]++, price.length - 1)];
    }

    /** Takes an operation from the PE and returns the change in cost. */
    int leave(int pe) {
        return -price[Math.min(--load[pe], price.length - 1)];
    }
}
