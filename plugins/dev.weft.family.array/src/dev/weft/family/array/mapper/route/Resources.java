package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Shortage;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapper.problem.Wiring.Claim;
import java.util.Arrays;

/**
 * The modulo reservation table, in which a resource may be overbooked at a price that rises while it stays so.
 *
 * <p>A <em>cell</em> is a resource of the {@link Wiring} in one cycle modulo II.
 */
final class Resources {
    /** Overbooking costs this much, and the cell's history besides. */
    private static final int OVERBOOKING = 24;

    /** A way that overbooks a cell all by itself can never become legal, whoever else gives way. */
    private static final int SELF_CONFLICT = 256;

    /** What a round in conflict adds to a cell's history. */
    private static final int HISTORY_STEP = 8;

    /** Even while it is free, a cell costs an eighth of its history, which keeps it for those with no other choice. */
    private static final int FREE_SHIFT = 3;

    private static final int FADE_SHIFT = 4;
    private static final int MOST_HISTORY = 1 << 12;

    private static final int SEVERAL = -1;

    private final Layout layout;
    private final Loop loop;
    private final Wiring wiring;
    private final int ii;
    private final boolean countsCompletions;

    /** For each node, the one resource that it claims once, or {@link #SEVERAL}. Most nodes have one. */
    private final int[] sole;

    private final Presets presets;
    private final int[] base;
    private final int[] capacity;
    private final int[] free;
    private final int[] history;
    private int overuse;
    private int overbooking = OVERBOOKING;

    Resources(Layout layout) {
        this.layout = layout;
        loop = layout.loop();
        wiring = loop.wiring();
        ii = layout.ii();
        countsCompletions = !loop.unitLatency();
        presets = new Presets(loop, ii, this);
        base = new int[wiring.resources().length];
        capacity = new int[base.length];
        free = new int[base.length * ii];
        history = new int[free.length];
        for (int resource = 0; resource < base.length; resource++) {
            base[resource] = wiring.resources()[resource].cost();
            capacity[resource] = wiring.resources()[resource].capacity();
            Arrays.fill(free, resource * ii, (resource + 1) * ii, capacity[resource]);
        }
        sole = new int[wiring.nodes().length];
        for (int node = 0; node < sole.length; node++) {
            Claim[] claims = wiring.nodes()[node].claims();
            sole[node] = claims.length == 1 && claims[0].equals(new Claim(claims[0].resource(), 0, 1))
                    ? claims[0].resource()
                    : SEVERAL;
        }
    }

    /** The sum, over all cells, of the uses beyond capacity. */
    int overuse() {
        return overuse;
    }

    private int cellPrice(int resource, int cell, int wanted) {
        int past = history[cell];
        int price = base[resource] + (past >> FREE_SHIFT);
        if (free[cell] >= wanted) {
            return price;
        }
        return price + overbooking + past + (wanted > capacity[resource] ? SELF_CONFLICT : 0);
    }

    private int cell(Claim claim, int slot) {
        int shifted = slot + claim.offset();
        return claim.resource() * ii + (shifted < 0 ? ii - 1 : shifted == ii ? 0 : shifted);
    }

    private int price(Claim claim, int slot, int pending) {
        return cellPrice(claim.resource(), cell(claim, slot), claim.amount() + pending);
    }

    /**
     * The price of one more use of the node.
     *
     * @param pending uses of the same cell, earlier in the way being searched, that are not booked yet
     */
    int price(int node, int slot, int pending) {
        int resource = sole[node];
        if (resource != SEVERAL) {
            return cellPrice(resource, resource * ii + slot, 1 + pending);
        }
        // Of two ways that cost the same, the one that takes fewer things wins.
        int price = 1;
        for (Claim claim : wiring.nodes()[node].claims()) {
            price += price(claim, slot, pending);
        }
        return price;
    }

    /** Adds a use of the node, or with a change of -1 takes it back. */
    void book(int node, int slot, int change) {
        for (Claim claim : wiring.nodes()[node].claims()) {
            book(claim, slot, change);
        }
    }

    private void book(Claim claim, int slot, int change) {
        int cell = cell(claim, slot);
        int was = free[cell];
        free[cell] = was - change * claim.amount();
        overuse += Math.min(was, 0) - Math.min(free[cell], 0);
    }

    boolean overbooked(int node, int slot) {
        return overbooked(wiring.nodes()[node].claims(), slot);
    }

    private boolean overbooked(Claim[] claims, int slot) {
        for (Claim claim : claims) {
            if (free[cell(claim, slot)] < 0) {
                return true;
            }
        }
        return false;
    }

    /** The price of one unit of a resource for its first so many cycles: that of the dearest. */
    int lastingPrice(int resource, int cycles) {
        int price = 0;
        for (int cell = resource * ii; cell < resource * ii + cycles; cell++) {
            price = Math.max(price, cellPrice(resource, cell, 1));
        }
        return price;
    }

    void bookLasting(int resource, int cycles, int change) {
        Claim claim = new Claim(resource, 0, 1);
        for (int slot = 0; slot < cycles; slot++) {
            book(claim, slot, change);
        }
    }

    /** What is left of a resource in its fullest cycle; negative if it is overbooked. */
    int leastFree(int resource) {
        return Arrays.stream(free, resource * ii, (resource + 1) * ii).min().orElseThrow();
    }

    /** The price of the operation's slots at its place in the layout. */
    int operationPrice(int operation) {
        int pe = layout.pe(operation);
        int start = layout.slot(layout.time(operation));
        int end = layout.slot(layout.completion(operation));
        int price = (loop.hasResult(operation) ? price(wiring.outputs()[pe], end, 0) : 0)
                + (countsCompletions ? price(wiring.completions()[pe], end, 0) : 0);
        for (Claim claim : wiring.issues()[pe]) {
            price += price(claim, start, 0);
        }
        for (Claim claim : wiring.demands()[operation][pe]) {
            price += price(claim, start, 0);
        }
        return price + presets.price(operation, pe);
    }

    void bookOperation(int operation, int change) {
        int pe = layout.pe(operation);
        int start = layout.slot(layout.time(operation));
        int end = layout.slot(layout.completion(operation));
        for (Claim claim : wiring.issues()[pe]) {
            book(claim, start, change);
        }
        for (Claim claim : wiring.demands()[operation][pe]) {
            book(claim, start, change);
        }
        if (loop.hasResult(operation)) {
            book(wiring.outputs()[pe], end, change);
        }
        presets.book(operation, pe, change);
        if (countsCompletions) {
            book(wiring.completions()[pe], end, change);
        }
    }

    boolean operationOverbooked(int operation) {
        int pe = layout.pe(operation);
        int end = layout.slot(layout.completion(operation));
        int start = layout.slot(layout.time(operation));
        return overbooked(wiring.issues()[pe], start)
                || presets.overbooked(operation, pe)
                || overbooked(wiring.demands()[operation][pe], start)
                || loop.hasResult(operation) && free[cell(wiring.outputs()[pe], end)] < 0
                || free[cell(wiring.completions()[pe], end)] < 0;
    }

    /** The use of the scarcest kind of resource, in percent of its capacity. */
    int load() {
        long[] offered = new long[Shortage.values().length];
        long[] left = new long[offered.length];
        for (int cell = 0; cell < free.length; cell++) {
            int kind = wiring.resources()[cell / ii].kind().ordinal();
            offered[kind] += capacity[cell / ii];
            left[kind] += free[cell];
        }
        long most = 0;
        for (int kind = 0; kind < offered.length; kind++) {
            // Every access takes its port however it is routed, so full ports say nothing of congestion.
            if (kind == Shortage.MEMORY_PORTS.ordinal()) {
                continue;
            }
            most = Math.max(most, 100 * (offered[kind] - left[kind]) / Math.max(1, offered[kind]));
        }
        return (int) Math.min(Integer.MAX_VALUE, most);
    }

    int cellCount() {
        return free.length;
    }

    /** Makes each overbooked cell dearer, and records it. */
    void raisePrices(Conflicts conflicts) {
        for (int cell = 0; cell < free.length; cell++) {
            if (free[cell] < 0) {
                history[cell] = Math.min(MOST_HISTORY, history[cell] + HISTORY_STEP);
                conflicts.add(wiring.resources()[cell / ii].kind());
            }
        }
    }

    /** Lets old disputes fade, so that prices follow the layout as it changes. */
    void lowerPrices() {
        for (int cell = 0; cell < history.length; cell++) {
            history[cell] = faded(history[cell]);
        }
    }

    /** Ends the negotiation: disputes are forgotten, and overbooking has the given price. */
    void fixPrices(int ofOverbooking) {
        Arrays.fill(history, 0);
        overbooking = ofOverbooking;
    }

    static int faded(int history) {
        return history + (-history >> FADE_SHIFT);
    }
}
