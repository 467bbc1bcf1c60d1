package dev.weft.interconnect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Who waits for whom, among numbered things. One that waits for nothing is free. */
public final class WaitGraph {
    private final Map<Integer, List<Integer>> awaited = new TreeMap<>();
    private final Map<Integer, List<Integer>> waiters = new HashMap<>();

    public void add(int waiter, int other) {
        awaited.computeIfAbsent(waiter, any -> new ArrayList<>()).add(other);
        waiters.computeIfAbsent(other, any -> new ArrayList<>()).add(waiter);
    }

    /** A short cycle among those that stay stuck even if any one of the things that each waits for would do. */
    public List<Integer> knot() {
        return cycle(true);
    }

    /** A short cycle, in which each waits for the next; empty if there is none. */
    public List<Integer> cycle() {
        return cycle(false);
    }

    private List<Integer> cycle(boolean oneWillDo) {
        Map<Integer, Integer> stuck = new TreeMap<>();
        awaited.forEach((waiter, others) -> stuck.put(waiter, oneWillDo ? 1 : others.size()));
        Deque<Integer> free = new ArrayDeque<>(waiters.keySet());
        free.removeIf(stuck::containsKey);
        while (!free.isEmpty()) {
            for (int waiter : waiters.getOrDefault(free.poll(), List.of())) {
                if (stuck.containsKey(waiter) && stuck.merge(waiter, -1, Integer::sum) == 0) {
                    stuck.remove(waiter);
                    free.add(waiter);
                }
            }
        }
        if (stuck.isEmpty()) {
            return List.of();
        }
        Set<Integer> seen = new HashSet<>();
        int member = stuck.keySet().iterator().next();
        while (seen.add(member)) {
            member = awaited.get(member).stream()
                    .filter(stuck::containsKey)
                    .findFirst()
                    .orElseThrow();
        }
        return shortestThrough(member);
    }

    private List<Integer> shortestThrough(int start) {
        Map<Integer, Integer> before = new HashMap<>();
        Deque<Integer> reached = new ArrayDeque<>(List.of(start));
        while (!before.containsKey(start)) {
            int waiter = reached.poll();
            for (int other : awaited.getOrDefault(waiter, List.of())) {
                if (before.putIfAbsent(other, waiter) == null) {
                    reached.add(other);
                }
            }
        }
        Deque<Integer> cycle = new ArrayDeque<>();
        int member = start;
        do {
            member = before.get(member);
            cycle.addFirst(member);
        } while (member != start);
        return List.copyOf(cycle);
    }
}
