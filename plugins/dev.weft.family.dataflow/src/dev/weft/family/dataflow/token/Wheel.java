package dev.weft.family.dataflow.token;

import dev.weft.interconnect.Agenda;
import java.util.Arrays;

/** The tokens under way, by the cycle of their arrival. Those of the near future cost no allocation. */
final class Wheel {
    private static final int SPAN = Long.SIZE;

    private final Receiver[][] targets = new Receiver[SPAN][4];
    private final long[][] values = new long[SPAN][4];
    private final int[] sizes = new int[SPAN];
    private final Agenda later;
    private long occupied;

    Wheel(Agenda later) {
        this.later = later;
    }

    void add(Receiver target, long value, long arrival, long now) {
        if (arrival - now >= SPAN) {
            later.at(arrival, Agenda.Phase.FIRST, () -> add(target, value, arrival, arrival));
            return;
        }
        int slot = (int) (arrival % SPAN);
        if (sizes[slot] == targets[slot].length) {
            targets[slot] = Arrays.copyOf(targets[slot], 2 * sizes[slot]);
            values[slot] = Arrays.copyOf(values[slot], 2 * sizes[slot]);
        }
        // A steady stream repeats itself, and a read is much cheaper than the store of a reference.
        if (targets[slot][sizes[slot]] != target) {
            targets[slot][sizes[slot]] = target;
        }
        values[slot][sizes[slot]++] = value;
        occupied |= 1L << slot;
    }

    void deliver(TokenMachine machine, long now) {
        int slot = (int) (now % SPAN);
        for (int i = 0; i < sizes[slot]; i++) {
            targets[slot][i].receive(machine, values[slot][i]);
        }
        sizes[slot] = 0;
        occupied &= ~(1L << slot);
    }

    /** From a cycle on. */
    long nextArrival(long from) {
        return occupied == 0
                ? TokenMachine.NEVER
                : from + Long.numberOfTrailingZeros(Long.rotateRight(occupied, (int) (from % SPAN)));
    }
}
