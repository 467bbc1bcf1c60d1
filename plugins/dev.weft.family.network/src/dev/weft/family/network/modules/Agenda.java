package dev.weft.family.network.modules;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** What the tiles will do in later cycles. Events of one cycle keep their order. */
final class Agenda {
    private final Queue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::cycle).thenComparingLong(Event::number));
    private long added;

    private record Event(long cycle, long number, Runnable action) {}

    void at(long cycle, Runnable action) {
        events.add(new Event(cycle, added++, action));
    }

    boolean isEmpty() {
        return events.isEmpty();
    }

    long nextCycle() {
        return events.element().cycle();
    }

    void runUntil(long cycle) {
        while (!events.isEmpty() && nextCycle() <= cycle) {
            events.remove().action().run();
        }
    }
}
