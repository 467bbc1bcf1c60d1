package dev.weft.family.pipeline.picture;

import java.util.Arrays;

/** The ticks that a node has spent in each state, in a fixed number of equal stretches of time. */
final class Buckets {
    private static final int STATES = State.ALL.size();

    private final long origin;
    private final int count;
    private final long[] ticks;
    private long width;

    /** The bucket that was added to last, which saves most spans a division. */
    private int bucket;

    Buckets(long origin, long width, int count) {
        this.origin = origin;
        this.width = width;
        this.count = count;
        ticks = new long[count * STATES];
    }

    long origin() {
        return origin;
    }

    long width() {
        return width;
    }

    long end() {
        return origin + width * count;
    }

    /** Merges neighbours until they reach so far. Their number must be even. */
    void widenTo(long time) {
        while (end() < time) {
            for (int at = 0; at < ticks.length; at++) {
                int left = at / STATES * 2 * STATES + at % STATES;
                ticks[at] = left < ticks.length ? ticks[left] + ticks[left + STATES] : 0;
            }
            width *= 2;
            bucket /= 2;
        }
    }

    /** Spans come in the order of time. What lies outside is ignored. */
    void add(State state, long from, long until) {
        long stop = Math.min(until, end()) - origin;
        for (long time = Math.max(0, from - origin); time < stop; ) {
            if (time >= (bucket + 1) * width) {
                bucket = (int) (time / width);
            }
            long next = Math.min(stop, (bucket + 1) * width);
            ticks[bucket * STATES + state.ordinal()] += next - time;
            time = next;
        }
    }

    boolean isEmpty() {
        return Arrays.stream(ticks).allMatch(spent -> spent == 0);
    }

    long ticks(int index, State state) {
        return index < count ? ticks[index * STATES + state.ordinal()] : 0;
    }
}
