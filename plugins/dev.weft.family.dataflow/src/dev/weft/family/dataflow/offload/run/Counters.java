package dev.weft.family.dataflow.offload.run;

import dev.weft.family.dataflow.offload.place.Sites;

/** What the array has counted while it ran one loop. */
public final class Counters {
    private final long[] events = new long[Event.values().length];
    private final long[] active;

    /** What is counted. */
    public enum Event {
        /** From the start of the first iteration to the end of the last. */
        CYCLES,
        ITERATIONS,
        /** Those that the host would have run. */
        INSTRUCTIONS,
        /** Through a port. */
        ACCESSES,
        FORWARDED_LOADS,
        CANCELLED_LOADS,
        MERGED_LOADS,
        PREFETCHED_LOADS,
        /** Firings that repeat an earlier one with a corrected input. */
        REPLAYS,
        /** For which words are on a lane or a link. */
        TRANSFER_CYCLES,
        LANE_WAITS,
        /** For which an entry has an access in flight. */
        ENTRY_CYCLES
    }

    public Counters(Sites sites) {
        active = new long[sites.pes()];
    }

    void add(Event event, long amount) {
        events[event.ordinal()] += amount;
    }

    void addActive(int pe, int cycles) {
        active[pe] += cycles;
    }

    public long get(Event event) {
        return events[event.ordinal()];
    }

    /** The cycles in which a PE's unit is not gated: it computes, and is enabled. */
    public long activeCycles(int pe) {
        return active[pe];
    }
}
