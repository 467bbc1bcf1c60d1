package dev.weft.interconnect;

import java.util.PriorityQueue;

/** What tiles are yet to do, in the order of time. Cycles in which nothing happens cost nothing. */
public final class Agenda {
    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private long now;
    private long added;

    /** The order within a cycle. */
    public enum Phase {
        /** What ends with the cycle before. */
        FIRST,
        USUAL,
        /** What must see all that the cycle has changed. */
        LAST
    }

    private record Event(long cycle, Phase phase, long number, Runnable action) implements Comparable<Event> {
        @Override
        public int compareTo(Event other) {
            if (cycle != other.cycle) {
                return Long.compare(cycle, other.cycle);
            }
            return phase == other.phase ? Long.compare(number, other.number) : phase.compareTo(other.phase);
        }
    }

    public long now() {
        return now;
    }

    public void at(long cycle, Runnable action) {
        at(cycle, Phase.USUAL, action);
    }

    public void at(long cycle, Phase phase, Runnable action) {
        events.add(new Event(cycle, phase, added++, action));
    }

    public boolean isEmpty() {
        return events.isEmpty();
    }

    public long nextCycle() {
        return events.element().cycle();
    }

    public void runNext() {
        Event event = events.remove();
        now = event.cycle();
        event.action().run();
    }

    /** Runs all that is due in a cycle or before, and all that this adds for those cycles. */
    public void runUntil(long cycle) {
        while (!events.isEmpty() && nextCycle() <= cycle) {
            runNext();
        }
    }
}
