package dev.weft.family.network.jobs;

import java.util.PriorityQueue;

/** What is yet to happen, in the order of time. Cycles in which nothing happens cost nothing. */
final class Agenda {
    private final PriorityQueue<Event> events = new PriorityQueue<>();
    private long now;
    private long added;

    /** The order within a cycle. */
    enum Phase {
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

    long now() {
        return now;
    }

    void at(long cycle, Runnable action) {
        at(cycle, Phase.USUAL, action);
    }

    void at(long cycle, Phase phase, Runnable action) {
        events.add(new Event(cycle, phase, added++, action));
    }

    boolean isEmpty() {
        return events.isEmpty();
    }

    long nextCycle() {
        return events.element().cycle();
    }

    void runNext() {
        Event event = events.remove();
        now = event.cycle();
        event.action().run();
    }
}
