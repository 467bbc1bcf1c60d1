package dev.weft.interconnect.forward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs state machines only in the cycles in which they do something. Within a cycle they act in the order in which they
 * were made, so one sees what a later one did only in the next cycle, as through a register.
 */
final class Clock {
    static final long NEVER = Long.MAX_VALUE;

    private static final int RANK_BITS = 16;

    private final List<Machine> machines = new ArrayList<>();
    /** A binary heap of cycles, each with a machine's rank in its low bits. Outdated entries are passed over. */
    private long[] heap = new long[Long.SIZE];

    private int size;

    /** One state machine. */
    abstract static class Machine {
        private final Clock clock;
        private final int rank;
        private long due = NEVER;

        Machine(Clock clock) {
            this.clock = clock;
            rank = clock.machines.size();
            clock.machines.add(this);
        }

        abstract void act(long now);

        /** In place of any earlier call. */
        final void wakeAt(long cycle) {
            if (cycle != due && cycle != NEVER) {
                clock.add(cycle << RANK_BITS | rank);
            }
            due = cycle;
        }
    }

    /** Runs all that is due before a cycle. */
    void runTo(long end) {
        while (size > 0 && heap[0] >> RANK_BITS < end) {
            long entry = removeFirst();
            long cycle = entry >> RANK_BITS;
            Machine machine = machines.get((int) (entry - (cycle << RANK_BITS)));
            if (machine.due == cycle) {
                machine.due = NEVER;
                machine.act(cycle);
            }
        }
    }

    private void add(long entry) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        int at = size++;
        for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) {
            heap[at] = heap[(at - 1) / 2];
        }
        heap[at] = entry;
    }

    private long removeFirst() {
        long first = heap[0];
        long last = heap[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
            if (heap[child] >= last) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = last;
        return first;
    }
}
