package dev.weft.explore.search;

import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;

/** A seeded shuffle of the numbers below a size: a Feistel network, applied until the result is in range. */
final class Permutation implements LongUnaryOperator {
    private static final int ROUNDS = 8;

    /** Narrower halves shuffle unevenly. */
    private static final int MIN_HALF_BITS = 4;

    private final long size;
    private final int halfBits;
    private final long[] keys;

    Permutation(long size, long seed) {
        this.size = size;
        this.halfBits = Math.max(MIN_HALF_BITS, (Long.SIZE - Long.numberOfLeadingZeros(size) + 1) / 2);
        this.keys = new SplittableRandom(seed).longs(ROUNDS).toArray();
    }

    @Override
    public long applyAsLong(long position) {
        long mask = (1L << halfBits) - 1;
        long value = position;
        do {
            for (long key : keys) {
                long low = value & mask;
                long noise = new SplittableRandom(key + low).nextLong();
                value = low << halfBits | (value >>> halfBits ^ noise) & mask;
            }
        } while (value < 0 || value >= size);
        return value;
    }
}
