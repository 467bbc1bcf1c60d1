package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.problem.Effort;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.schedule.Recurrences;

/**
 * Gives a layout its overall shape by simulated annealing of PEs and times together. Nothing is routed: an edge costs
 * what its way would on an empty array, which makes a move cheap enough to try very many.
 *
 * <p>Before: each operation has a time. After: each has a PE too, and few slots or dependences are in conflict.
 */
public final class Annealer {
    private static final int STAGES = 32;
    private static final int LATENESS = 32;
    private static final int COLLISION = 48;
    private static final int RELIEF = 24;
    private static final int PUSHES = 24;
    private static final double HOT = 20;
    private static final double COLD = 20 / 10.0;
    private static final int[] TOLERANCE = tolerances();
    private static final int TOLERANCE_UNIT = 1024;

    private final Layout layout;
    private final Loop loop;
    private final Region region;
    private final Recurrences recurrences;
    private final Dice dice;
    private final Effort effort;
    private final int ii;
    private final int[] issues;
    private final int[] completions;
    private final int[] lastIssuer;
    private final Traffic traffic;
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
        region = loop.region();
        recurrences = new Recurrences(loop);
        ii = layout.ii();
        issues = new int[region.size() * ii];
        completions = new int[issues.length];
        lastIssuer = new int[issues.length];
        traffic = new Traffic(layout);
        edgeCost = new int[loop.edgeCount()];
        changedEdges = new int[loop.edgeCount()];
        changedCosts = new int[loop.edgeCount()];
    }

    /** Quantiles of the exponential distribution: the rise in cost that a move may bring, per unit of temperature. */
    private static int[] tolerances() {
        int[] quantiles = new int[256];
        for (int index = 0; index < quantiles.length; index++) {
            quantiles[index] = (int) (-TOLERANCE_UNIT * StrictMath.log((index + 0.5) / quantiles.length));
        }
        return quantiles;
    }

    /** Like {@link #run}, but changes only PEs, for a schedule with merits that the annealer's costs do not see. */
    public void placeOnly(int movesPerOperation) {
        keepsTimes = true;
        run(movesPerOperation);
    }

    /** Tries about so many moves for each operation. */
    public void run(int movesPerOperation) {
        for (int operation = 0; operation < loop.size(); operation++) {
            int pe = layout.pe(operation);
            enter(operation, pe == Layout.NOWHERE ? dice.pick(loop.hosts(operation)) : pe, layout.time(operation));
        }
        for (int edge = 0; edge < edgeCost.length; edge++) {
            edgeCost[edge] = layout.estimate(edge, LATENESS);
            traffic.add(edge);
        }
        double cooling = StrictMath.pow(COLD / HOT, 1.0 / (STAGES - 1));
        double temperature = HOT;
        for (int stage = 0; stage < STAGES; stage++) {
            for (int sweep = 0; sweep <= movesPerOperation / STAGES; sweep++) {
                for (int operation = 0; operation < loop.size(); operation++) {
                    tryMove(operation, (int) (temperature * dice.pick(TOLERANCE)) / TOLERANCE_UNIT);
                }
                effort.spend(2L * loop.size() + loop.edgeCount());
            }
            temperature *= cooling;
            if (!keepsTimes && stage >= 8 && stage < PUSHES && stage % 4 == 0) {
                stretch();
            }
        }
    }

    private void tryMove(int operation, int tolerance) {
        int oldPe = layout.pe(operation);
        int oldTime = layout.time(operation);
        int pe = proposePe(operation);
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
        // Less congestion seldom makes up for much longer edges, so most moves are refused without a forecast.
        if (rise <= tolerance + RELIEF && retraceWithin(tolerance - rise)) {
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

    /** Gives the changed edges new paths if that costs no more than the allowance, and returns whether it did. */
    private boolean retraceWithin(long allowance) {
        long rise = 0;
        for (int index = 0; index < changed; index++) {
            rise += traffic.remove(changedEdges[index]);
        }
        for (int index = 0; index < changed; index++) {
            rise += traffic.add(changedEdges[index]);
        }
        effort.spend(2L * changed);
        for (int index = 0; index < changed && rise > allowance; index++) {
            traffic.restore(changedEdges[index]);
        }
        return rise <= allowance;
    }

    /** Delays whatever comes too late. Single moves cannot stretch a long chain, since all of it has to give way. */
    private void stretch() {
        int[] delays = recurrences.delays(layout);
        for (int operation = 0; operation < loop.size(); operation++) {
            if (delays[operation] > 0) {
                leave(operation);
                enter(
                        operation,
                        layout.pe(operation),
                        layout.allowedTime(operation, layout.time(operation) + delays[operation]));
            }
        }
        for (int edge = 0; edge < edgeCost.length; edge++) {
            edgeCost[edge] = layout.estimate(edge, LATENESS);
            traffic.remove(edge);
            traffic.add(edge);
        }
    }

    private int proposePe(int operation) {
        int[] edges = loop.incident(operation);
        int choice = dice.below(8);
        if (choice < 2) {
            return layout.pe(operation);
        }
        int beside = choice < 4 || edges.length == 0 ? operation : loop.across(dice.pick(edges), operation);
        int[] nearby = region.nearby(layout.pe(beside));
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
        return collisions * COLLISION + traffic.occupy(pe);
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
        return traffic.vacate(pe) - collisions * COLLISION;
    }
}
