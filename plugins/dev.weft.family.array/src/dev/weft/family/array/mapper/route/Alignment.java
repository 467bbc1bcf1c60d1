package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shortens a legal schedule without touching a reservation. Operations joined by values or buses keep their distances,
 * and each such group moves by whole IIs to the earliest time that ordering edges and pins allow. Without a pinned
 * time, the start of the iteration is free too, and is put where it gives the shortest schedule.
 */
final class Alignment {
    private static final int MOST_STARTS = 16;

    private final Layout layout;
    private final Loop loop;
    private final int[] group;
    private final List<Integer> groupStarts = new ArrayList<>();
    private final boolean[] pinned;

    private Alignment(Layout layout) {
        this.layout = layout;
        loop = layout.loop();
        group = new int[loop.size()];
        pinned = new boolean[loop.size()];
        Arrays.fill(group, -1);
        int[] queue = new int[loop.size()];
        for (int operation = 0; operation < loop.size(); operation++) {
            if (group[operation] < 0) {
                gather(operation, queue);
            }
        }
    }

    /** What to add to each operation's time. */
    static int[] shifts(Layout layout) {
        Alignment alignment = new Alignment(layout);
        if (layout.loop().timed()) {
            return alignment.shiftsFrom(0);
        }
        int[] best = null;
        for (int start : alignment.groupStarts.subList(0, Math.min(MOST_STARTS, alignment.groupStarts.size()))) {
            int[] shifts = alignment.shiftsFrom(start);
            if (best == null || alignment.end(shifts) < alignment.end(best)) {
                best = shifts;
            }
        }
        return best;
    }

    private void gather(int first, int[] queue) {
        int number = groupStarts.size();
        int start = Integer.MAX_VALUE;
        int count = 0;
        queue[count++] = first;
        group[first] = number;
        for (int head = 0; head < count; head++) {
            int operation = queue[head];
            start = Math.min(start, layout.time(operation));
            pinned[number] |= loop.pinnedTime(operation) != Loop.FREE;
            for (int edge : loop.incident(operation)) {
                int other = loop.across(edge, operation);
                if ((loop.carriesValue(edge) || loop.isBus(edge)) && group[other] < 0) {
                    group[other] = number;
                    queue[count++] = other;
                }
            }
        }
        groupStarts.add(start);
    }

    private int[] shiftsFrom(int origin) {
        int[] groupShift = new int[groupStarts.size()];
        for (int number = 0; number < groupShift.length; number++) {
            groupShift[number] = pinned[number] ? 0 : roundUp(origin - groupStarts.get(number));
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int edge = 0; edge < loop.edgeCount(); edge++) {
                int needed = groupShift[group[loop.from(edge)]] + roundUp(-layout.slack(edge));
                if (needed > groupShift[group[loop.to(edge)]]) {
                    groupShift[group[loop.to(edge)]] = needed;
                    changed = true;
                }
            }
        }
        int[] shifts = new int[loop.size()];
        int first = Integer.MAX_VALUE;
        for (int operation = 0; operation < shifts.length; operation++) {
            shifts[operation] = groupShift[group[operation]];
            first = Math.min(first, layout.time(operation) + shifts[operation]);
        }
        for (int operation = 0; operation < shifts.length && !loop.timed(); operation++) {
            shifts[operation] -= first;
        }
        return shifts;
    }

    private int roundUp(int cycles) {
        return cycles + layout.slot(-cycles);
    }

    private int end(int[] shifts) {
        int end = 0;
        for (int operation = 0; operation < shifts.length; operation++) {
            end = Math.max(end, layout.completion(operation) + shifts[operation]);
        }
        return end;
    }
}
