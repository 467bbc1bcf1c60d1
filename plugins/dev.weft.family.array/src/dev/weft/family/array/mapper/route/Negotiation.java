package dev.weft.family.array.mapper.route;

import dev.weft.family.array.allocate.Lack;
import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Shortage;
import dev.weft.family.array.mapping.LoopMapping;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Makes a layout legal by negotiated congestion (McMurchie and Ebeling's PathFinder), extended from routes to places
 * and times. Each round reroutes or moves whatever is in conflict, and then makes the remaining conflicts dearer.
 *
 * <p>Before: each operation has a PE and a time. After success: no resource is overbooked and every edge is on time.
 */
public final class Negotiation {
    private static final int FADE_INTERVAL = 16;
    private static final int SWEEP_INTERVAL = 32;

    /** With this many conflicts more than one for every two operations, negotiation is pointless. */
    private static final int SWAMPED = 32;

    /** The rounds that prices take to move things again, which is worth waiting for below full load. */
    private static final int PLATEAU = 12;

    private static final int FULL_LOAD = 90;
    private static final int FEWEST_ROUNDS = 24;
    private static final int MOST_EXTRA_PATIENCE = 1_000_000;
    private static final int MOST_IMPATIENCE = 4;
    private static final int INDEXING_WORK = 8;

    private final Layout layout;
    private final Loop loop;
    private final Dice dice;
    private final Effort effort;
    private final Resources resources;
    private final RouteForest forest;
    private final Replacer replacer;
    private final Indexing indexing;
    private final int[] operations;

    /** For each value, the last round in which all its overbooked routes were ripped up together. */
    private final int[] reroutedIn;

    private Conflicts conflicts;
    private int rounds;
    private Optional<LoopMapping> indexable = Optional.empty();

    public Negotiation(Layout layout, Dice dice, Effort effort) {
        this(layout, Anchor.NONE, edge -> null, dice, effort);
    }

    /** Starts from the anchor's home, with the routes of the precedent that still fit. */
    public Negotiation(Anchor anchor, Precedent precedent, Dice dice, Effort effort) {
        this(anchor.home().copy(anchor.home().ii()), anchor, edge -> precedent.way(anchor.home(), edge), dice, effort);
    }

    private Negotiation(Layout layout, Anchor anchor, IntFunction<Way> known, Dice dice, Effort effort) {
        this.layout = layout;
        this.dice = dice;
        this.effort = effort;
        loop = layout.loop();
        resources = new Resources(layout);
        forest = new RouteForest(layout, resources);
        replacer = new Replacer(layout, resources, forest, anchor, dice, effort);
        indexing = new Indexing(layout, resources);
        operations = new int[loop.size()];
        reroutedIn = new int[loop.size()];
        for (int operation = 0; operation < operations.length; operation++) {
            operations[operation] = operation;
            resources.bookOperation(operation, 1);
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            Way way = known.apply(edge);
            if (way != null) {
                forest.lay(edge, way);
            }
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            if (forest.lastStop(edge) == RouteForest.NONE) {
                replacer.reroute(edge);
            }
        }
    }

    /**
     * Negotiates until no conflict is left, or until their number stops falling.
     *
     * @param patience the work to spend without progress after a near miss; further from success, it spends less
     */
    public Conflicts run(long patience) {
        return run(patience, Long.MAX_VALUE);
    }

    /** Like {@link #run(long)}, but starts no round after so much work. */
    public Conflicts run(long patience, long mostWork) {
        conflicts = new Conflicts(loop.size(), resources.load());
        long start = effort.spent();
        long lastProgress = start;
        int progressRound = rounds;
        long roundWork = 0;
        while (true) {
            if (conflicts.noteRemaining(fineConflicts())) {
                lastProgress = effort.spent();
                progressRound = rounds;
            }
            // A few long routes can make a small loop's rounds as dear as a large one's.
            long ample = Math.max(patience, Math.min(MOST_EXTRA_PATIENCE, FEWEST_ROUNDS * roundWork));
            long allowed = ample / Math.min(1 + conflicts.remoteness(), MOST_IMPATIENCE);
            boolean swamped = rounds > 1 && conflicts.fewest() > loop.size() / 2 + SWAMPED;
            boolean stuck = effort.spent() - lastProgress > allowed
                    && (conflicts.load() > FULL_LOAD || rounds - progressRound > PLATEAU);
            if (conflicts.fewest() == 0 || swamped || stuck || effort.spent() - start > mostWork) {
                return conflicts;
            }
            long before = effort.spent();
            negotiateRound(before + MOST_IMPATIENCE * ample);
            roundWork = effort.spent() - before;
        }
    }

    /**
     * Forbids the first or last cycle of a legal schedule and negotiates again. Returns whether that succeeded; if
     * not, the layout is no longer legal.
     */
    public boolean shorten(long patience, long mostWork) {
        layout.narrow(dice.below(2) == 0);
        for (int operation = 0; operation < loop.size(); operation++) {
            int time = layout.allowedTime(operation, layout.time(operation));
            if (time != layout.time(operation)) {
                replacer.retime(operation, time);
            }
        }
        effort.spend(4L * loop.size());
        return run(patience, mostWork).fewest() == 0;
    }

    /** After success, takes operations back to their homes and routes back to the precedent's, where that is legal. */
    public void goBack(Layout home, Precedent precedent) {
        new Homing(layout, resources, forest, replacer, precedent, effort).run(home);
        if (indexing.isNeeded()) {
            checkIndices();
        }
    }

    /** After success, a negotiation that starts from this one's result, but with the given operations at home. */
    public Negotiation withAtHome(BitSet returning, Anchor anchor) {
        Layout start = layout.copy(layout.ii());
        returning.stream()
                .forEach(operation -> start.put(
                        operation, anchor.home().pe(operation), anchor.home().time(operation)));
        IntFunction<Way> kept =
                edge -> loop.carriesValue(edge) && !returning.get(loop.from(edge)) && !returning.get(loop.to(edge))
                        ? forest.way(edge)
                        : null;
        return new Negotiation(start, anchor, kept, dice, effort);
    }

    private int fineConflicts() {
        int broken = 0;
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            if (replacer.broken(edge)) {
                replacer.raiseFine(edge);
                conflicts.add(whyBroken(edge));
                broken++;
            }
        }
        if (broken + resources.overuse() == 0 && indexing.isNeeded()) {
            List<Lack> lacks = checkIndices();
            lacks.forEach(indexing::withhold);
            if (lacks.isEmpty()) {
                indexing.release(Integer.MAX_VALUE);
            }
        }
        resources.raisePrices(conflicts);
        effort.spend(1 + resources.cellCount() / 32 + loop.edgeCount() / 2);
        return broken + resources.overuse();
    }

    private List<Lack> checkIndices() {
        LoopMapping mapping = MappingWriter.write(layout, forest::way);
        effort.spend(INDEXING_WORK * (long) (loop.size() + loop.edgeCount()));
        List<Lack> lacks = indexing.lacks(mapping);
        indexable = lacks.isEmpty() ? Optional.of(mapping) : indexable;
        return lacks;
    }

    private Shortage whyBroken(int edge) {
        if (loop.carriesValue(edge) && !layout.joined(edge)) {
            return Shortage.PATHS;
        }
        if (loop.isBus(edge)) {
            return Shortage.MEMORY_PORTS;
        }
        // A value that is on time has no route only if it would wait longer than the array can well hold it.
        return layout.slack(edge) < 0 ? Shortage.TIME : Shortage.REGISTERS;
    }

    private void negotiateRound(long workLimit) {
        rounds++;
        if (rounds % FADE_INTERVAL == 0) {
            resources.lowerPrices();
            replacer.lowerFines();
            indexing.release(1);
        }
        // Now and then everything moves, so that bystanders give up resources they need not hold.
        boolean sweep = rounds % Math.max(SWEEP_INTERVAL, loop.size() / 4) == 0;
        dice.shuffle(operations, operations.length);
        for (int operation : operations) {
            if (effort.spent() > workLimit) {
                return;
            }
            boolean inConflict = inConflict(operation);
            if (inConflict) {
                conflicts.involve(operation);
            }
            if (inConflict || sweep) {
                replacer.replace(operation);
            }
        }
    }

    /** Whether the operation is part of a conflict that new routes alone do not end. */
    private boolean inConflict(int operation) {
        if (resources.operationOverbooked(operation)) {
            return true;
        }
        for (int edge : loop.incident(operation)) {
            if (forest.overbooked(edge)) {
                reroute(edge);
            }
            boolean failing = replacer.broken(edge) || forest.overbooked(edge);
            // An operation with many edges is dear to move, and seldom the one to blame.
            if (failing && dice.below(loop.incident(operation).length) < 4) {
                return true;
            }
        }
        return false;
    }

    private void reroute(int edge) {
        if (reroutedIn[loop.from(edge)] == rounds) {
            replacer.reroute(edge);
        } else {
            reroutedIn[loop.from(edge)] = rounds;
            replacer.rerouteOverbooked(loop.from(edge));
        }
    }

    public Layout layout() {
        return layout;
    }

    /** The mapping, once {@link #run} has succeeded. Its registers can be given indices, but have none yet. */
    public LoopMapping mapping() {
        return indexable.orElseGet(() -> MappingWriter.write(layout, forest::way));
    }
}
