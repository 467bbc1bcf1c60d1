package dev.weft.interconnect;

/** All the wires that take the same time, as one queue. An entry is a value on its way to a numbered place. */
public final class DelayLine {
    private static final int WORDS = 3;
    private static final int FIRST_CAPACITY = 64;

    private final int delay;
    private long[] entries = new long[WORDS * FIRST_CAPACITY];
    private int mask = FIRST_CAPACITY - 1;
    private int first;
    private int size;

    public DelayLine(int delay) {
        this.delay = delay;
    }

    public void put(long now, int place, long value) {
        if (size > mask) {
            grow();
        }
        int at = WORDS * (first + size++ & mask);
        entries[at] = now + delay;
        entries[at + 1] = place;
        entries[at + 2] = value;
    }

    private void grow() {
        long[] larger = new long[2 * entries.length];
        int split = WORDS * first;
        System.arraycopy(entries, split, larger, 0, entries.length - split);
        System.arraycopy(entries, 0, larger, entries.length - split, split);
        entries = larger;
        mask = 2 * mask + 1;
        first = 0;
    }

    public boolean hasDue(long now) {
        return size > 0 && entries[WORDS * first] <= now;
    }

    /** Of the first entry. */
    public int place() {
        return (int) entries[WORDS * first + 1];
    }

    /** Removes the first entry, and gives its value. */
    public long take() {
        long value = entries[WORDS * first + 2];
        first = first + 1 & mask;
        size--;
        return value;
    }

    public int size() {
        return size;
    }
}
