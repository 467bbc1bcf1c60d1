package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Costs;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.Arrays;

/**
 * The modulo reservation table, in which a resource may be overbooked at a price that rises while it stays so.
 *
 * <p>A <em>node</em> is a place where a value can be in a cycle. With P PEs, node p is PE p's output register holding a
 * fresh result or move, P + p the same holding an older value, 2P + p its registers, and 3P + l link l. A resource has
 * the number of its node, except that resource p is the issue slot; the completion slots follow the links. A
 * <em>cell</em> is a resource in one cycle modulo II.
 */
final class Resources {
    /** Overbooking costs this much, and the cell's history besides. */
    private static final int OVERBOOKING = 8;

    /** A way that overbooks a cell all by itself can never become legal, whoever else gives way. */
    private static final int SELF_CONFLICT = 256;

    /** What a round in conflict adds to a cell's history. */
    private static final int HISTORY_STEP = 8;

    /** Even while it is free, a cell costs an eighth of its history, which keeps it for those with no other choice. */
    private static final int FREE_SHIFT = 3;

    private static final int FADE_SHIFT = 4;
    private static final int MOST_HISTORY = 1 << 12;

    private final Layout layout;
    private final Loop loop;
    private final int pes;
    private final int nodes;
    private final int ii;
    private final boolean countsCompletions;
    private final int[] base;
    private final int[] capacity;
    private final int[] free;
    private final int[] history;
    private int overuse;
    private int overbooking = OVERBOOKING;

    Resources(Layout layout) {
        this.layout = layout;
        loop = layout.loop();
        Region region = loop.region();
        pes = region.size();
        ii = layout.ii();
        nodes = 3 * pes + (region.crossbar() ? region.linkCount() : 0);
        countsCompletions = !loop.unitLatency();
        base = new int[nodes + pes];
        capacity = new int[base.length];
        free = new int[base.length * ii];
        history = new int[free.length];
        for (int resource = 0; resource < base.length; resource++) {
            Shortage kind = kind(resource);
            base[resource] = switch (kind) {
                case OUTPUT_REGISTERS -> layout.costs().output();
                case REGISTERS -> layout.costs().register();
                case LINKS -> Costs.LINK;
                case ISSUE_SLOTS, TIME, PATHS -> 0;
            };
            capacity[resource] =
                    kind == Shortage.REGISTERS ? region.type(resource - 2 * pes).registers() : 1;
            Arrays.fill(free, resource * ii, (resource + 1) * ii, capacity[resource]);
        }
    }

    private Shortage kind(int resource) {
        if (resource < pes || resource >= nodes) {
            return Shortage.ISSUE_SLOTS;
        }
        if (resource < 3 * pes) {
            return resource < 2 * pes ? Shortage.OUTPUT_REGISTERS : Shortage.REGISTERS;
        }
        return Shortage.LINKS;
    }

    int nodeCount() {
        return nodes;
    }

    /** The sum, over all cells, of the uses beyond capacity. */
    int overuse() {
        return overuse;
    }

    private int cellPrice(int resource, int slot, int pending) {
        int cell = resource * ii + slot;
        int past = history[cell];
        int price = base[resource] + (past >> FREE_SHIFT);
        if (free[cell] > pending) {
            return price;
        }
        return price + overbooking + past + (pending >= capacity[resource] ? SELF_CONFLICT : 0);
    }

    /**
     * The price of one more use of the node.
     *
     * @param pending uses of the same cell, earlier in the way being searched, that are not booked yet
     */
    int price(int node, int slot, int pending) {
        if (node >= pes) {
            return cellPrice(node, slot, pending);
        }
        int price = 1 + cellPrice(node, before(slot), pending) + cellPrice(pes + node, slot, pending);
        return countsCompletions ? price + cellPrice(nodes + node, slot, pending) : price;
    }

    /** Adds a use of the node, or with a change of -1 takes it back. */
    void book(int node, int slot, int change) {
        if (node >= pes) {
            bookCell(node, slot, change);
        } else {
            bookExecution(node, before(slot), slot, true, change);
        }
    }

    boolean overbooked(int node, int slot) {
        return node >= pes ? free[node * ii + slot] < 0 : executionOverbooked(node, before(slot), slot, true);
    }

    /** The price of the operation's slots at its place in the layout. */
    int operationPrice(int operation) {
        int pe = layout.pe(operation);
        int end = layout.slot(layout.completion(operation));
        return cellPrice(pe, layout.slot(layout.time(operation)), 0)
                + (loop.hasResult(operation) ? cellPrice(pes + pe, end, 0) : 0)
                + (countsCompletions ? cellPrice(nodes + pe, end, 0) : 0);
    }

    void bookOperation(int operation, int change) {
        int start = layout.slot(layout.time(operation));
        int end = layout.slot(layout.completion(operation));
        bookExecution(layout.pe(operation), start, end, loop.hasResult(operation), change);
    }

    boolean operationOverbooked(int operation) {
        int start = layout.slot(layout.time(operation));
        int end = layout.slot(layout.completion(operation));
        return executionOverbooked(layout.pe(operation), start, end, loop.hasResult(operation));
    }

    private void bookExecution(int pe, int start, int end, boolean result, int change) {
        bookCell(pe, start, change);
        if (result) {
            bookCell(pes + pe, end, change);
        }
        if (countsCompletions) {
            bookCell(nodes + pe, end, change);
        }
    }

    private boolean executionOverbooked(int pe, int start, int end, boolean result) {
        return free[pe * ii + start] < 0
                || result && free[(pes + pe) * ii + end] < 0
                || free[(nodes + pe) * ii + end] < 0;
    }

    private void bookCell(int resource, int slot, int change) {
        int cell = resource * ii + slot;
        int was = free[cell];
        free[cell] = was - change;
        overuse += Math.min(was, 0) - Math.min(was - change, 0);
    }

    private int before(int slot) {
        return (slot == 0 ? ii : slot) - 1;
    }

    int cellCount() {
        return free.length;
    }

    /** Makes each overbooked cell dearer, and records it. */
    void raisePrices(Conflicts conflicts) {
        for (int cell = 0; cell < free.length; cell++) {
            if (free[cell] < 0) {
                history[cell] = Math.min(MOST_HISTORY, history[cell] + HISTORY_STEP);
                conflicts.add(kind(cell / ii));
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
