package dev.weft.family.array.mapper.problem;

import java.util.SplittableRandom;

/** Seeded random choices. Only raw bits come from the JDK, whose ways to bound them differ between versions. */
public final class Dice {
    private final SplittableRandom bits;

    /** Each combination of seed, II and attempt has its own stream, however much an earlier attempt drew. */
    public Dice(long seed, int ii, int attempt) {
        bits = new SplittableRandom(new SplittableRandom(seed).nextLong() + ((long) ii << Integer.SIZE) + attempt);
    }

    /** A number from 0 up to, but not including, the bound. */
    public int below(int bound) {
        return (int) ((bits.nextLong() >>> Integer.SIZE) * bound >>> Integer.SIZE);
    }

    public int pick(int[] choices) {
        return choices[below(choices.length)];
    }

    public void shuffle(int[] items, int count) {
        for (int last = count - 1; last > 0; last--) {
            int other = below(last + 1);
            int item = items[last];
            items[last] = items[other];
            items[other] = item;
        }
    }
}
