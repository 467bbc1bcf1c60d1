package dev.weft.family.dataflow.token;

import dev.weft.model.source.Location;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/** A processing element. It issues one of its actors in a cycle, and keeps account of its states. */
public final class Pe {
    /** An unloaded one leaves a gap, so that ranks last. */
    final List<Actor> actors = new ArrayList<>();

    final BitSet ready = new BitSet();
    int loaded;
    int tokens;
    long freeAt;
    boolean isListed;

    private final int number;
    private final String name;
    private final Location location;
    private final long[] cycles = new long[PeState.values().length];
    private long accountedTo;
    private long busyUntil;
    private long firings;

    Pe(int number, String name, Location location) {
        this.number = number;
        this.name = name;
        this.location = location;
    }

    /** From 0, in the order of their making. */
    public int number() {
        return number;
    }

    public String name() {
        return name;
    }

    public Location location() {
        return location;
    }

    public List<Actor> actors() {
        return actors.stream().filter(Objects::nonNull).toList();
    }

    public long firings() {
        return firings;
    }

    /** Complete once the machine has been {@link TokenMachine#close closed}. */
    public long cyclesIn(PeState state) {
        return cycles[state.ordinal()];
    }

    /** Books the cycles before one in which something changes. So a PE at rest costs nothing. */
    void account(long until, Watcher watcher) {
        book(PeState.BUSY, Math.min(until, busyUntil), watcher);
        book(restingState(), until, watcher);
    }

    private PeState restingState() {
        if (loaded == 0) {
            return PeState.NULL;
        }
        return !ready.isEmpty() ? PeState.READY : tokens > 0 ? PeState.WAITING : PeState.IDLE;
    }

    private void book(PeState state, long until, Watcher watcher) {
        if (until > accountedTo) {
            cycles[state.ordinal()] += until - accountedTo;
            watcher.spent(this, state, accountedTo, until);
            accountedTo = until;
        }
    }

    void abandon(long now) {
        busyUntil = Math.min(busyUntil, now);
        freeAt = Math.min(freeAt, now);
    }

    /** Or a PE that is never empty would grow with each actor that it has had. */
    void closeGaps() {
        actors.removeIf(Objects::isNull);
        ready.clear();
        for (int rank = 0; rank < actors.size(); rank++) {
            actors.get(rank).rank = rank;
            ready.set(rank, actors.get(rank).missing == 0);
        }
    }

    void issued(long now, int delay) {
        firings++;
        busyUntil = Math.max(busyUntil, now + 1 + delay);
    }
}
