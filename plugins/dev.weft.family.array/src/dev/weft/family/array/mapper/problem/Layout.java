package dev.weft.family.array.mapper.problem;

import java.util.Arrays;

/**
 * A PE and an issue time for each operation at one II: what the phases hand to one another and improve. It always obeys
 * the pins, but until the last phase ends it may break dependences and put two operations in one slot.
 */
public final class Layout {
    /** The PE of an operation that has none yet. */
    public static final int NOWHERE = -1;

    /** No latency or pinned time may exceed this, and no time twice this, so that their sums fit an int. */
    public static final int HORIZON = 1 << 24;

    public static final int LONGEST_COSTED = 1 << 12;

    /** Longer spans are cut to this. No times and no route make up for it, so no cut value edge passes for routed. */
    private static final int LONGEST_SPAN = 6 * HORIZON;

    private static final int TIME_BITS = 30;

    private final Loop loop;
    private final Region region;
    private final Costs costs;
    private final int ii;
    private final long lapsBeforeZero;
    private final long reciprocal;
    private final int reciprocalShift;
    private final int[] pe;
    private final int[] time;
    private final int[] span;
    private final int[] travel;
    private final int unjoinedHops;
    private int firstAllowed;
    private int lastAllowed = 2 * HORIZON;

    public Layout(Loop loop, int ii) {
        this.loop = loop;
        this.ii = ii;
        lapsBeforeZero = (1L << TIME_BITS - 1) / ii * ii;
        reciprocalShift = TIME_BITS + Integer.SIZE - Integer.numberOfLeadingZeros(ii - 1);
        reciprocal = (1L << reciprocalShift) / ii + 1;
        region = loop.region();
        costs = region.costs();
        firstAllowed = loop.timed() ? 0 : -2 * HORIZON;
        pe = new int[loop.size()];
        Arrays.fill(pe, NOWHERE);
        time = new int[loop.size()];
        span = new int[loop.edgeCount()];
        for (int edge = 0; edge < span.length; edge++) {
            span[edge] = (int)
                    Math.min(LONGEST_SPAN, (long) loop.graph().edges().get(edge).distance() * ii);
        }
        unjoinedHops = region.diameter() + 2;
        travel = new int[unjoinedHops + 1];
        for (int hops = 0; hops < travel.length; hops++) {
            travel[hops] = Region.travel(hops, region.fabric());
        }
        travel[0] = region.fabric().switches().ownResultDelay();
    }

    /** This layout at an II one lower: in every iteration, the cycle in the given slot merges with the next. */
    public Layout without(int slot) {
        Layout shorter = new Layout(loop, ii - 1);
        for (int operation = 0; operation < pe.length; operation++) {
            int removedBefore = Math.floorDiv(time[operation] - slot - 1, ii) + 1;
            shorter.put(operation, pe[operation], shorter.allowedTime(operation, time[operation] - removedBefore));
        }
        return shorter;
    }

    /** This layout at an II one higher: in every iteration, an idle cycle comes before the given slot. */
    public Layout with(int slot) {
        Layout longer = new Layout(loop, ii + 1);
        for (int operation = 0; operation < pe.length; operation++) {
            int insertedBefore = Math.floorDiv(time[operation] - slot, ii) + 1;
            longer.put(operation, pe[operation], longer.allowedTime(operation, time[operation] + insertedBefore));
        }
        return longer;
    }

    /** The same PEs and times, at any II. */
    public Layout copy(int newIi) {
        Layout copy = new Layout(loop, newIi);
        System.arraycopy(pe, 0, copy.pe, 0, pe.length);
        System.arraycopy(time, 0, copy.time, 0, time.length);
        return copy;
    }

    public Loop loop() {
        return loop;
    }

    public Costs costs() {
        return costs;
    }

    public int ii() {
        return ii;
    }

    public int pe(int operation) {
        return pe[operation];
    }

    public int time(int operation) {
        return time[operation];
    }

    public void put(int operation, int newPe, int newTime) {
        pe[operation] = newPe;
        time[operation] = newTime;
    }

    /** Puts each operation off by its delay, as far as that is allowed. */
    public void postpone(int[] delays) {
        Arrays.setAll(time, operation -> allowedTime(operation, time[operation] + delays[operation]));
    }

    /** The issue time nearest to the wanted one that the pins and {@link #narrow} allow. */
    public int allowedTime(int operation, int wanted) {
        int pinned = loop.pinnedTime(operation);
        return pinned == Loop.FREE ? Math.max(firstAllowed, Math.min(lastAllowed, wanted)) : pinned;
    }

    /** The cycles from the start of the iteration to its last issue, inclusive. */
    public int length() {
        return lastTime() - firstTime() + 1;
    }

    /** Allows only the times of a schedule one cycle shorter than the present one. */
    public void narrow(boolean preferStart) {
        boolean atStart = preferStart && !loop.timed();
        firstAllowed = firstTime() + (atStart ? 1 : 0);
        lastAllowed = lastTime() - (atStart ? 0 : 1);
    }

    public int firstTime() {
        return loop.timed() ? 0 : Arrays.stream(time).min().orElseThrow();
    }

    private int lastTime() {
        return Arrays.stream(time).max().orElseThrow();
    }

    /** Whether a path of links leads from the PE of the edge's source to that of its target. */
    public boolean joined(int edge) {
        return hops(edge) != Region.NO_PATH;
    }

    /** Along a bus edge, the rows between its ends. */
    public int hops(int edge) {
        if (loop.isBus(edge)) {
            return Math.abs(region.row(pe[loop.from(edge)]) - region.row(pe[loop.to(edge)]));
        }
        return region.hops(pe[loop.from(edge)], pe[loop.to(edge)]);
    }

    public int slot(int cycle) {
        // Division is the dearest step of the inner loops, and this multiplication is exact for all times in use.
        long positive = cycle + lapsBeforeZero;
        return (int) (positive - (positive * reciprocal >>> reciprocalShift) * ii);
    }

    /** The cycle in which the operation's result appears. */
    public int completion(int operation) {
        return time[operation] + loop.latency(operation, pe[operation]);
    }

    /** The edge's distance in cycles. */
    public int span(int edge) {
        return span[edge];
    }

    /** The cycle, counted like its source's time, in which the edge's target issues. */
    public int deadline(int edge) {
        return time[loop.to(edge)] + span[edge];
    }

    /** The cycles that the edge has to spare, after its value has travelled; negative if it comes too late. */
    public int slack(int edge) {
        int source = loop.from(edge);
        if (!loop.carriesValue(edge)) {
            return deadline(edge) - time[source] - 1;
        }
        int hops = region.hops(pe[source], pe[loop.to(edge)]);
        return deadline(edge) - completion(source) - travel[Math.min(hops, unjoinedHops)];
    }

    /** Whether an edge that carries no value is obeyed. */
    public boolean obeys(int edge) {
        return loop.isBus(edge) ? slack(edge) == 0 && hops(edge) == 0 : slack(edge) >= 0;
    }

    /**
     * What the edge would cost on an otherwise empty array.
     *
     * @param lateness the cost of each cycle by which it comes too late
     */
    public int estimate(int edge, int lateness) {
        return estimate(edge, hops(edge), slack(edge), lateness);
    }

    /** Like {@link #estimate(int, int)}, if the edge had these hops and this slack. */
    public int estimate(int edge, int hops, int slack, int lateness) {
        if (!loop.carriesValue(edge)) {
            return lateness * clamp(loop.isBus(edge) ? Math.abs(slack) + hops : -slack);
        }
        if (hops == Region.NO_PATH) {
            int cycles = slack + travel[unjoinedHops];
            return lateness * (3 + clamp(-cycles)) + costs.way(unjoinedHops, travel[unjoinedHops] + clamp(cycles));
        }
        int cost = costs.edge(hops, travel[hops] + clamp(slack));
        // The routes of one value share their steps.
        int shared = loop.uses(loop.from(edge)).length > 1 ? cost - (cost >> 2) : cost;
        return shared + lateness * clamp(-slack);
    }

    /** The part of the {@link #estimate} that a route would not have, since it stands for the lack of one. */
    public int fine(int edge, int lateness) {
        return loop.isBus(edge) || loop.carriesValue(edge) && !joined(edge)
                ? estimate(edge, lateness)
                : lateness * clamp(-slack(edge));
    }

    private static int clamp(int cycles) {
        return Math.max(0, Math.min(cycles, LONGEST_COSTED));
    }
}
