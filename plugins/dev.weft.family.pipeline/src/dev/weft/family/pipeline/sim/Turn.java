package dev.weft.family.pipeline.sim;

import java.util.ArrayDeque;
import java.util.Deque;

/** A host, or one direction of a link. It serves its users in the order in which they became ready, so none starves. */
final class Turn {
    private final Deque<Unit> waiting = new ArrayDeque<>();
    private long freeAt;

    /** Whether a unit may fire now. If not, it keeps its place until it leaves. */
    boolean admits(Unit unit, long now) {
        if (freeAt <= now && (waiting.isEmpty() || waiting.peek() == unit)) {
            return true;
        }
        if (!waiting.contains(unit)) {
            waiting.add(unit);
        }
        return false;
    }

    /** The others are woken as they move up. */
    long retryAt(Unit unit) {
        return waiting.peek() == unit ? freeAt : Unit.NEVER;
    }

    void occupy(Unit unit, long until) {
        freeAt = until;
        leave(unit, until);
    }

    void leave(Unit unit, long now) {
        if (waiting.remove(unit) && !waiting.isEmpty()) {
            waiting.peek().wake(Math.max(now, freeAt));
        }
    }
}
