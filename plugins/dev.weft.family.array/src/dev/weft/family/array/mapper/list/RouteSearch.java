package dev.weft.family.array.mapper.list;

import dev.weft.family.array.mapper.problem.Dice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds one transfer in the time-expanded graph of free links, by depth-first searches with a growing budget. So the
 * route is the cheapest, then the first to leave, and then the first clockwise from north. With dice it is any.
 */
final class RouteSearch {
    /** A route costs at most so much more than it would if no link were taken. */
    static final int MOST_DETOUR = 6;

    private final Timetable table;
    private final Roads roads;
    private final Optional<Dice> dice;
    private final int target;
    private final int use;
    private final List<Integer> path = new ArrayList<>();

    /** By cycle and PE, the largest budget that has led nowhere from there. */
    private final Map<Long, Integer> hopeless = new HashMap<>();

    private int earliestArrival;

    RouteSearch(Timetable table, Roads roads, Optional<Dice> dice, int target, int use) {
        this.table = table;
        this.roads = roads;
        this.dice = dice;
        this.target = target;
        this.use = use;
    }

    /** May be called once. */
    Optional<Transfer> find(int producer, int earliestDeparture) {
        int source = table.placement(producer).pe();
        int last = table.keptUntil(producer, use - roads.leastHops(source, target));
        if (last < earliestDeparture) {
            return Optional.empty();
        }
        earliestArrival = table.earliestArrival(producer, target, earliestDeparture, use);
        int least = roads.leastCost(source, target);
        int most = least + MOST_DETOUR;
        for (int budget = dice.isPresent() ? most : least; budget <= most; budget++) {
            int first = Math.max(earliestDeparture, earliestArrival - budget);
            int count = last - first + 1;
            int offset = count > 0 && dice.isPresent() ? dice.get().below(count) : 0;
            for (int i = 0; i < count; i++) {
                int departure = first + (offset + i) % count;
                if (reaches(source, departure, budget)) {
                    return Optional.of(new Transfer(producer, departure, List.copyOf(path), target, use, false));
                }
            }
        }
        return Optional.empty();
    }

    private boolean reaches(int pe, int cycle, int budget) {
        if (pe == target && cycle >= earliestArrival) {
            return true;
        }
        long state = (long) cycle << Integer.SIZE | pe;
        if (cycle + budget < earliestArrival || hopeless.getOrDefault(state, -1) >= budget) {
            return false;
        }
        for (int link : linksFrom(pe)) {
            int next = roads.end(link);
            int left = budget - roads.cost(link);
            if (table.isFree(link, cycle + 1)
                    && roads.leastCost(next, target) <= left
                    && cycle + 1 + roads.leastHops(next, target) <= use) {
                path.add(link);
                if (reaches(next, cycle + 1, left)) {
                    return true;
                }
                path.remove(path.size() - 1);
            }
        }
        hopeless.put(state, budget);
        return false;
    }

    private int[] linksFrom(int pe) {
        if (dice.isEmpty()) {
            return roads.leaving(pe);
        }
        int[] links = roads.leaving(pe).clone();
        dice.get().shuffle(links, links.length);
        return links;
    }
}
