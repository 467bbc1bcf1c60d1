package dev.weft.family.dataflow.offload.run;

import java.util.Arrays;

/** One iteration in flight. Nothing of it reaches the registers or memory before all earlier ones are certain. */
final class Iteration {
    final long number;
    /** Its live-ins. */
    final int[] registers;
    /** By node. */
    final Slot[] slots;

    /** The nodes that have not given a result yet. */
    int unfinished;
    /** The repeated firings, and their words, that are under way. While there are any, a value may be stale. */
    int corrections;

    Iteration(long number, int[] registers, Station[] stations) {
        this.number = number;
        this.registers = registers;
        slots = new Slot[stations.length];
        Arrays.setAll(slots, node -> new Slot(this, stations[node]));
        unfinished = slots.length;
    }
}
