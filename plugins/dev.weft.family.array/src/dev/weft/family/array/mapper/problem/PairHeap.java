package dev.weft.family.array.mapper.problem;

import java.util.Arrays;

/** A priority queue of pairs of non-negative ints, least first, that allocates nothing per entry. */
public final class PairHeap {
    private long[] entries = new long[64];
    private int size;

    public void clear() {
        size = 0;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void add(int key, int item) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
        }
        long entry = (long) key << Integer.SIZE | item;
        int hole = size++;
        while (hole > 0 && entries[(hole - 1) >> 1] > entry) {
            entries[hole] = entries[(hole - 1) >> 1];
            hole = (hole - 1) >> 1;
        }
        entries[hole] = entry;
    }

    /** Removes the least pair and returns its item. */
    public int remove() {
        int item = (int) entries[0];
        long last = entries[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            if (child + 1 < size && entries[child + 1] < entries[child]) {
                child++;
            }
            if (entries[child] >= last) {
                break;
            }
            entries[hole] = entries[child];
            hole = child;
        }
        entries[hole] = last;
        return item;
    }
}
