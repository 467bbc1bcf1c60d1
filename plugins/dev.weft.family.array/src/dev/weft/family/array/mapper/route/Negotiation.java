package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapping.LoopMapping;

/**
 * Makes a layout legal by negotiated congestion (McMurchie and Ebeling's PathFinder), extended from routes to places
 * and times. Each round reroutes or moves whatever is in conflict, and then makes the remaining conflicts dearer.
 *
 * <p>Before: each operation has a PE and a time. After success: no resource is overbooked and every edge is on time.
 */
public final class Negotiation {
    private static final int FADE = 16;
    private static final int SWEEP = 16;

    private final Layout layout;
    private final Loop loop;
    private final Dice dice;
    private final Effort effort;
    private final Resources resources;
    private final RouteForest forest;
    private final Replacer replacer;
    private final long[] shortages = new long[Shortage.values().length];
    private final int[] operations;
    private int fewestConflicts = Integer.MAX_VALUE;
    private int rounds;

    public Negotiation(Layout layout, Dice dice, Effort effort) {
        this.layout = layout;
        this.dice = dice;
        this.effort = effort;
        loop = layout.loop();
        resources = new Resources(layout);
        forest = new RouteForest(layout, resources);
        replacer = new Replacer(layout, resources, forest, dice, effort);
        operations = new int[loop.size()];
        for (int operation = 0; operation < operations.length; operation++) {
            operations[operation] = operation;
            resources.bookOperation(operation, 1);
        }
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            replacer.reroute(edge);
        }
    }

    /**
     * Negotiates until the layout is legal, which it returns, or until it stops getting better.
     *
     * @param patience the work to spend without progress when one conflict is left; with more left, it spends less
     */
    public boolean run(long patience) {
        long lastProgress = effort.spent();
        while (true) {
            int conflicts = fineConflicts();
            if (conflicts < fewestConflicts) {
                fewestConflicts = conflicts;
                lastProgress = effort.spent();
            }
            if (conflicts == 0) {
                return true;
            }
            int tolerated = 2 + loop.size() / 32;
            if (effort.spent() - lastProgress > patience * tolerated / (tolerated + fewestConflicts - 1)) {
                return false;
            }
            negotiateRound();
        }
    }

    private int fineConflicts() {
        int broken = 0;
        for (int edge = 0; edge < loop.edgeCount(); edge++) {
            if (replacer.broken(edge)) {
                replacer.raiseFine(edge);
                broken++;
            }
        }
        shortages[Shortage.TIME.ordinal()] += broken;
        resources.raisePrices(shortages);
        effort.spend(1 + resources.cellCount() / 32 + loop.edgeCount() / 2);
        return broken + resources.overuse();
    }

    private void negotiateRound() {
        rounds++;
        if (rounds % FADE == 0) {
            resources.lowerPrices();
            replacer.lowerFines();
        }
        dice.shuffle(operations, operations.length);
        for (int operation : operations) {
            if (rounds % SWEEP == 0 || inConflict(operation)) {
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
                replacer.reroute(edge);
            }
            boolean failing = replacer.broken(edge) || forest.overbooked(edge);
            // An operation with many edges is dear to move, and seldom the one to blame.
            if (failing && dice.below(loop.incident(operation).length) < 4) {
                return true;
            }
        }
        return false;
    }

    public int fewestConflicts() {
        return fewestConflicts;
    }

    public int rounds() {
        return rounds;
    }

    /** How often the resource was in conflict at the end of a round. */
    public long conflictsOver(Shortage shortage) {
        return shortages[shortage.ordinal()];
    }

    /** The mapping, once {@link #run} has succeeded. */
    public LoopMapping mapping() {
        return new MappingWriter(layout, forest).write();
    }
}
