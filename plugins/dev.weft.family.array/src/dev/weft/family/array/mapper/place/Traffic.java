package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Costs;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import java.util.Arrays;

/**
 * Sketches of all routes, which show an annealer where and when an array is congested at a small part of the cost of
 * routing. A sketch follows a shortest path, takes the emptier turn wherever it has a choice, and waits in one PE.
 *
 * <p>A <em>lane</em> is what a hop takes: a link under crossbar, and an issue slot under through_pe. A <em>cell</em> is
 * a lane in one cycle modulo II.
 */
final class Traffic {
    /** What a user of a cell costs for each other one there. */
    static final int JAM = 64;

    /** What a value costs in each cycle for which its PE has no register left. */
    private static final int SPILL = 6;

    /** Only so many uses of a value share their steps, which bounds the work of finding those that do. */
    private static final int FAMILY = 32;

    /** Beside its registers, a crossbar has about so many places where a value can wait. */
    private static final int SWITCH_ROOM = 2;

    /** The annealer counts the work of a usual move, and only a wait this long adds to it. */
    private static final int CELLS_PER_STEP = 128;

    private static final int NONE = -1;

    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final Dice dice;
    private final Effort effort;
    private final int ii;
    private final int hopCost;
    private final int[] lanes;
    private final int[] waiting;
    private final int[] room;
    private final int[][] siblings;
    private final Sketch[] sketches;
    private final Sketch[] spares;

    private static final class Sketch {
        boolean booked;
        int hops;
        int[] cells = new int[4];
        int[] times = new int[4];
        int waitPe = NONE;
        int waitFrom;
        int waitUntil;
    }

    Traffic(Layout layout, Dice dice, Effort effort) {
        this.effort = effort;
        this.layout = layout;
        this.dice = dice;
        loop = layout.loop();
        region = loop.region();
        ii = layout.ii();
        hopCost = region.switched() ? Costs.LINK : Costs.SLOT;
        lanes = new int[(region.switched() ? region.linkCount() : region.size()) * ii];
        waiting = new int[region.size() * ii];
        room = new int[region.size()];
        Arrays.setAll(
                room,
                pe -> region.type(pe).registers()
                        + region.type(pe).inputBuffers()
                        + (region.switched() ? SWITCH_ROOM : 0));
        siblings = new int[loop.edgeCount()][];
        for (int operation = 0; operation < loop.size(); operation++) {
            int[] uses = loop.uses(operation);
            for (int first = 0; first < uses.length; first += FAMILY) {
                int[] family = Arrays.copyOfRange(uses, first, Math.min(uses.length, first + FAMILY));
                for (int edge : family) {
                    siblings[edge] =
                            Arrays.stream(family).filter(other -> other != edge).toArray();
                }
            }
        }
        sketches = new Sketch[loop.edgeCount()];
        spares = new Sketch[loop.edgeCount()];
        Arrays.setAll(sketches, edge -> new Sketch());
        Arrays.setAll(spares, edge -> new Sketch());
    }

    /** Adds an operation to a PE's issue slot, or takes it out. Returns how many others share that as a lane. */
    int issue(int cell, int change) {
        return region.switched() ? 0 : enter(cell, change);
    }

    private int enter(int cell, int change) {
        return change > 0 ? lanes[cell]++ : --lanes[cell];
    }

    /** Takes the edge's sketch out of the tables, and sets it aside. Returns the change in cost. */
    int lift(int edge) {
        int change = book(edge, -1);
        swap(edge);
        return change;
    }

    /** Books a new sketch for an edge that has none. Returns the change in cost. */
    int lay(int edge) {
        draw(edge, sketches[edge]);
        return book(edge, 1);
    }

    /** Goes back to the sketch that was set aside, whether or not a new one has been laid. */
    void restore(int edge) {
        if (sketches[edge].booked) {
            book(edge, -1);
        }
        swap(edge);
        book(edge, 1);
    }

    private void swap(int edge) {
        Sketch sketch = sketches[edge];
        sketches[edge] = spares[edge];
        spares[edge] = sketch;
    }

    private void draw(int edge, Sketch sketch) {
        int pe = layout.pe(loop.from(edge));
        int target = layout.pe(loop.to(edge));
        int hops = region.hops(pe, target);
        sketch.waitPe = NONE;
        sketch.hops = 0;
        if (hops == Region.NO_PATH || !loop.carriesValue(edge)) {
            return;
        }
        if (sketch.cells.length < hops) {
            sketch.cells = new int[2 * hops];
            sketch.times = new int[2 * hops];
        }
        int start = layout.completion(loop.from(edge));
        int slack = Math.max(0, layout.slack(edge));
        int stop = slack == 0 ? hops : chooseStop(edge, hops, start, slack);
        boolean moves = !region.switched();
        // The consumer reads across the last link, unless the value waits.
        sketch.hops = moves && slack == 0 ? Math.max(0, hops - 1) : hops;
        int waitPe = pe;
        for (int hop = 0; hop < sketch.hops; hop++) {
            boolean leaves = moves && hop >= stop;
            int time = start + hop / region.hopsPerCycle() + (hop < stop ? 0 : moves ? slack - 1 : slack);
            int slot = layout.slot(time);
            sketch.times[hop] = time;
            if (leaves && hop == stop) {
                sketch.cells[hop] = pe * ii + slot;
                continue;
            }
            int turn = turn(edge, hop, pe, target, slot, time);
            int next = region.successors(pe)[turn];
            sketch.cells[hop] = (moves ? next : region.linksOut(pe)[turn]) * ii + slot;
            pe = next;
            waitPe = hop < stop ? pe : waitPe;
        }
        if (slack > 0) {
            sketch.waitPe = waitPe;
            sketch.waitFrom = start + (moves ? stop : Region.travel(stop, region.fabric()) + 1);
            sketch.waitUntil = sketch.waitFrom + slack + (moves && hops == 0 ? 1 : 0);
        }
    }

    /** After how many hops a value waits. */
    private int chooseStop(int edge, int hops, int start, int slack) {
        if (hops == 0) {
            return 0;
        }
        int choice = dice.below(8);
        if (choice < 2 || region.switched()) {
            return dice.below(hops + 1);
        }
        int departure = start + slack - 1;
        int arrival = start + hops - 1;
        int early = demand(edge, 0, layout.pe(loop.from(edge)) * ii + layout.slot(departure), departure);
        int late = demand(edge, hops - 1, layout.pe(loop.to(edge)) * ii + layout.slot(arrival), arrival);
        return early < late || early == late && choice < 4 ? 0 : hops;
    }

    /** Which of the PE's links leads towards the target with the least demand. */
    private int turn(int edge, int hop, int pe, int target, int slot, int time) {
        int[] successors = region.successors(pe);
        int remaining = region.hops(pe, target);
        int best = 0;
        int least = Integer.MAX_VALUE;
        int ties = dice.below(1 << 30);
        for (int turn = 0; turn < successors.length; turn++) {
            if (region.hops(successors[turn], target) < remaining) {
                int lane = region.switched() ? region.linksOut(pe)[turn] : successors[turn];
                int demand = 4 * demand(edge, hop, lane * ii + slot, time) + (ties >> turn % 15 * 2 & 3);
                if (demand < least) {
                    least = demand;
                    best = turn;
                }
            }
        }
        return best;
    }

    /** How many others the edge would meet in the cell, or -1 if its value is there already. */
    private int demand(int edge, int hop, int cell, int time) {
        return lanes[cell] > 0 && isShared(edge, hop, cell, time) ? -1 : lanes[cell];
    }

    private boolean isShared(int edge, int hop, int cell, int time) {
        for (int sibling : siblings[edge]) {
            Sketch other = sketches[sibling];
            if (other.booked && hop < other.hops && other.cells[hop] == cell && other.times[hop] == time) {
                return true;
            }
        }
        return false;
    }

    private int book(int edge, int change) {
        Sketch sketch = sketches[edge];
        sketch.booked = change > 0;
        int cost = 0;
        for (int hop = 0; hop < sketch.hops; hop++) {
            int cell = sketch.cells[hop];
            if (!isShared(edge, hop, cell, sketch.times[hop])) {
                cost += hopCost + JAM * enter(cell, change);
            }
        }
        return change * (sketch.waitPe == NONE ? cost : cost + bookWait(edge, sketch, change));
    }

    /** A value takes a register of a PE from its first need there to its last. */
    private int bookWait(int edge, Sketch sketch, int change) {
        int from = Integer.MAX_VALUE;
        int until = Integer.MIN_VALUE;
        for (int sibling : siblings[edge]) {
            Sketch other = sketches[sibling];
            if (other.booked && other.waitPe == sketch.waitPe) {
                from = Math.min(from, other.waitFrom);
                until = Math.max(until, other.waitUntil);
            }
        }
        return from > until
                ? hold(sketch.waitPe, sketch.waitFrom, sketch.waitUntil, change)
                : hold(sketch.waitPe, sketch.waitFrom, from, change)
                        + hold(sketch.waitPe, until, sketch.waitUntil, change);
    }

    private int hold(int pe, int from, int until, int change) {
        int cycles = Math.min(until - from, Layout.LONGEST_COSTED);
        if (cycles <= 0) {
            return 0;
        }
        int laps = cycles < ii ? 0 : cycles / ii;
        int rest = cycles - laps * ii;
        int slot = layout.slot(from);
        int spilled = 0;
        effort.spend(Math.min(cycles, ii) / CELLS_PER_STEP);
        for (int cycle = 0; cycle < Math.min(cycles, ii); cycle++) {
            int amount = cycle < rest ? laps + 1 : laps;
            int cell = pe * ii + slot;
            int others = change > 0 ? waiting[cell] : waiting[cell] - amount;
            waiting[cell] += change * amount;
            spilled += Math.max(0, Math.min(amount, others + amount - room[pe]));
            slot = slot + 1 == ii ? 0 : slot + 1;
        }
        return cycles * layout.costs().register() + spilled * SPILL;
    }
}
