package dev.weft.family.network.modules;

import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;

/** What the directory knows of one port: its signals and, for a sink, the values that wait there. */
final class PortEntry {
    private final Set<Signal> signals = new LinkedHashSet<>();
    private final Queue<Update> fifo = new LinkedList<>();
    /** Writes that have found the FIFO full, and that are not acknowledged yet. */
    private final Queue<Update> overflow = new LinkedList<>();

    private boolean isSensitive;
    /** The waiting values for which the module has been triggered. */
    private int claimed;

    private Fetch waiter;

    PortEntry(Port port) {
        isSensitive = !port.isState() && port.instance().kind().isSensitive(port.slot());
    }

    Set<Signal> signals() {
        return signals;
    }

    Queue<Update> fifo() {
        return fifo;
    }

    Queue<Update> overflow() {
        return overflow;
    }

    boolean isSensitive() {
        return isSensitive;
    }

    void setSensitive(boolean sensitive) {
        isSensitive = sensitive;
    }

    int unclaimed() {
        return fifo.size() + overflow.size() - claimed;
    }

    void addClaims(int more) {
        claimed += more;
    }

    /** The request that waits for a value. */
    Optional<Fetch> waiter() {
        return Optional.ofNullable(waiter);
    }

    void setWaiter(Optional<Fetch> fetch) {
        waiter = fetch.orElse(null);
    }
}
