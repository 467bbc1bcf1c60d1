package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.schedule.Recurrences;

/**
 * Gives a layout its overall shape by simulated annealing of PEs and times together. Nothing is routed: an edge costs
 * what its way would on an empty array, which makes a move cheap enough to try very many.
 *
 * <p>Before: each operation has a time. After: each has a PE too, and few slots or dependences are in conflict.
 */
public final class Annealer {
    // Costs and temperatures are in the units of Costs.
    private static final int LATENESS = 32;
    private static final int COLLISION = 48;
    private static final double HOT = 12;
    private static final double COLD = 2;

    private final Layout layout;
    private final Loop loop;
    private final Dice dice;
    private final Effort effort;
    private final int ii;
    private final int[] issues;
    private final int[] completions;

    /** For each issue slot, the operation to swap with, or -1. */
    private final int[] lastIssuer;

    private final Crowding crowding;
    private final int[] edgeCost;
    private final int[] changedEdges;
    private final int[] changedCosts;
    private boolean keepsTimes;
    private int changed;

    public Annealer(Layout layout, Dice dice, Effort effort) {
        this.layout = layout;
        this.dice = dice;
        this.effort = effort;
        loop = layout.loop();
        ii = layout.ii();
        issues = new int[loop.region().size() * ii];
        completions = new int[issues.length];
        lastIssuer = new int[issues.length];
        crowding = new Crowding(layout, 1);
        edgeCost = new int[loop.edgeCount()];
        changedEdges = new int[loop.edgeCount()];
        changedCosts = new int[loop.edgeCount()];
    }

    /** Like {@link #run}, but changes only PEs, for a schedule with merits that the annealer's costs do not see. */
    public void placeOnly(int movesPerOperation) {
        keepsTimes = true;
        run(movesPerOperation);
    }

    /** Tries about so many moves for each operation. */
    public void run(int movesPerOperation) {
        Recurrences recurrences = new Recurrences(loop);
        new Floorplanner(layout, recurrences, dice).run(movesPerOperation, effort);
        // Single moves cannot stretch a long chain, since all of it has to give way.
        int[] delays = keepsTimes ? new int[loop.size()] : recurrences.delays(layout);
        for (int operation = 0; operation < loop.size(); operation++) {
            enter(
                    operation,
                    layout.pe(operation),
                    layout.allowedTime(operation, layout.time(operation) + delays[operation]));
        }
        for (int edge = 0; edge < edgeCost.length; edge++) {
            edgeCost[edge] = layout.estimate(edge, LATENESS);
        }
        Thermostat thermostat = new Thermostat(HOT, COLD);
        for (int stage = 0; stage < Thermostat.STAGES; stage++) {
            for (int sweep = 0; sweep <= movesPerOperation / Thermostat.STAGES; sweep++) {
                for (int operation = 0; operation < loop.size(); operation++) {
                    tryMove(operation, thermostat.tolerance(dice));
                }
                effort.spend(2L * loop.size() + loop.edgeCount());
            }
            thermostat.nextStage();
        }
    }

    private void tryMove(int operation, int tolerance) {
        int oldPe = layout.pe(operation);
        int oldTime = layout.time(operation);
        int pe = proposePe(layout, operation, dice);
        int time = keepsTimes ? oldTime : layout.allowedTime(operation, proposeTime(operation, pe));
        if (pe == oldPe && time == oldTime) {
            return;
        }
        int other = occupant(pe, time);
        if (other == operation || other >= 0 && !loop.canRun(other, oldPe)) {
            other = -1;
        }
        int otherTime = other < 0 ? 0 : layout.time(other);
        long rise = leave(operation);
        if (other >= 0) {
            rise += leave(other) + enter(other, oldPe, layout.allowedTime(other, nearestInSlot(otherTime, oldTime)));
        }
        rise += enter(operation, pe, time);
        changed = 0;
        rise += reprice(operation, -1) + (other < 0 ? 0 : reprice(other, operation));
        if (rise <= tolerance) {
            for (int index = 0; index < changed; index++) {
                edgeCost[changedEdges[index]] = changedCosts[index];
            }
            return;
        }
        leave(operation);
        if (other >= 0) {
            leave(other);
            enter(other, pe, otherTime);
        }
        enter(operation, oldPe, oldTime);
    }

    /** A host of the operation, most often close to its own PE or to that of a producer or consumer. */
    static int proposePe(Layout layout, int operation, Dice dice) {
        Loop loop = layout.loop();
        int[] edges = loop.incident(operation);
        int choice = dice.below(8);
        if (choice < 2) {
            return layout.pe(operation);
        }
        int beside = choice < 4 || edges.length == 0 ? operation : loop.across(dice.pick(edges), operation);
        int[] nearby = loop.region().nearby(layout.pe(beside));
        int pe = nearby[dice.below(choice == 2 ? nearby.length : Math.min(nearby.length, 6))];
        return loop.canRun(operation, pe) ? pe : dice.pick(loop.hosts(operation));
    }

    /** A time near the present one, or one at which an edge has little to spare. */
    private int proposeTime(int operation, int pe) {
        int time = layout.time(operation);
        int[] edges = loop.incident(operation);
        int choice = dice.below(8);
        if (choice == 0) {
            return time + dice.below(2 * ii + 1) - ii;
        }
        if (choice < 4 || edges.length == 0) {
            return time + dice.below(3) - 1;
        }
        int edge = dice.pick(edges);
        int oldPe = layout.pe(operation);
        layout.put(operation, pe, time);
        int slack = layout.slack(edge) - (choice == 4 ? 1 : 0);
        layout.put(operation, oldPe, time);
        if (!loop.carriesValue(edge) && slack > ii || loop.from(edge) == loop.to(edge)) {
            return time;
        }
        return loop.to(edge) == operation ? time - slack : time + slack;
    }

    private int nearestInSlot(int time, int timeInSlot) {
        int ahead = layout.slot(timeInSlot - time);
        return 2 * ahead + dice.below(2) > ii ? time + ahead - ii : time + ahead;
    }

    private int occupant(int pe, int time) {
        int cell = pe * ii + layout.slot(time);
        return issues[cell] > 0 ? lastIssuer[cell] : -1;
    }

    private long reprice(int operation, int repriced) {
        long rise = 0;
        for (int edge : loop.incident(operation)) {
            if (loop.across(edge, operation) != repriced) {
                int cost = layout.estimate(edge, LATENESS);
                rise += cost - edgeCost[edge];
                changedEdges[changed] = edge;
                changedCosts[changed++] = cost;
            }
        }
        return rise;
    }

    private int enter(int operation, int pe, int time) {
        layout.put(operation, pe, time);
        int cell = pe * ii + layout.slot(time);
        lastIssuer[cell] = operation;
        int collisions = issues[cell]++;
        if (!loop.unitLatency()) {
            collisions += completions[pe * ii + layout.slot(layout.completion(operation))]++;
        }
        return collisions * COLLISION + crowding.enter(pe);
    }

    private int leave(int operation) {
        int pe = layout.pe(operation);
        int cell = pe * ii + layout.slot(layout.time(operation));
        if (lastIssuer[cell] == operation) {
            lastIssuer[cell] = -1;
        }
        int collisions = --issues[cell];
        if (!loop.unitLatency()) {
            collisions += --completions[pe * ii + layout.slot(layout.completion(operation))];
        }
        return crowding.leave(pe) - collisions * COLLISION;
    }
}
