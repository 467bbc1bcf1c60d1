package dev.weft.family.network.cores;

import java.util.PriorityQueue;

/** What tiles will do in later cycles. The actions of one cycle run in the order in which they were added. */
final class Agenda {
    private final PriorityQueue<Item> items = new PriorityQueue<>();
    private long added;

    private record Item(long cycle, long order, Runnable action) implements Comparable<Item> {
        @Override
        public int compareTo(Item other) {
            return cycle != other.cycle ? Long.compare(cycle, other.cycle) : Long.compare(order, other.order);
        }
    }

    void add(long cycle, Runnable action) {
        items.add(new Item(cycle, added++, action));
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    long nextCycle() {
        return items.element().cycle();
    }

    void runUpTo(long cycle) {
        while (!items.isEmpty() && nextCycle() <= cycle) {
            items.remove().action().run();
        }
    }
}
