package dev.weft.family.array.mapper.spatial.anneal;

import dev.weft.family.array.mapper.problem.Dice;
import dev.weft.family.array.mapper.spatial.layout.Ground;
import dev.weft.family.array.mapper.spatial.layout.Incumbent;
import dev.weft.family.array.mapper.spatial.layout.Layout;
import dev.weft.family.array.mapper.spatial.layout.Weights;
import dev.weft.family.array.mapper.spatial.pattern.Netlist;
import java.util.Arrays;

/**
 * Simulated annealing of a {@link Sketch}, with the schedule of VPR (Betz and Rose, 1997). A move swaps two cells, or
 * adds or removes a passgate.
 */
public final class LayoutAnnealer {
    /** A run that ends with no legal layout is made again, with missing links dearer and with more moves. */
    private static final int ATTEMPTS = 7;

    /** Up to so many at a temperature, the moves double with each attempt. */
    private static final long CHEAP_MOVES = 10_000;

    private static final double FIRST_TEMPERATURE = 20;
    private static final double LAST_TEMPERATURE = 0.005;
    private static final double BEST_ACCEPTANCE = 0.44;
    private static final int FRACTION_BITS = 30;
    private static final int MOVES_BETWEEN_POLLS = 256;

    /** Of so many moves, one adds a passgate and one removes one. */
    private static final int KINDS_OF_MOVE = 6;

    private final Ground ground;
    private final Netlist netlist;
    private final Incumbent incumbent;
    private final Sketch sketch;
    private final Dice dice;
    private long cost;
    private double temperature = Double.POSITIVE_INFINITY;
    private double range;
    private int accepted;
    private int tried;
    private boolean succeeded;

    /** The cheapest legal sketch that the incumbent has not been offered yet. */
    private Layout best;

    private long bestCost = Long.MAX_VALUE;

    /**
     * How much is done.
     *
     * @param effort the moves at each temperature, in units of the number of operations to the power 4/3
     * @param missingLink the cost of a missing link, for each square of the links that it spans
     */
    public record Plan(int runs, int effort, int missingLink) {}

    private LayoutAnnealer(Ground ground, Netlist netlist, Incumbent incumbent, Sketch sketch, Dice dice) {
        this.ground = ground;
        this.netlist = netlist;
        this.incumbent = incumbent;
        this.sketch = sketch;
        this.dice = dice;
        cost = sketch.cost();
        range = Math.max(ground.rows(), ground.cols());
    }

    /** The ground does not float, and the seats are a cell for each operation. */
    public static void run(
            Ground ground, Netlist netlist, Weights weights, int[] seats, Plan plan, Incumbent incumbent, long seed) {
        int dearestLink =
                weights.links().values().stream().max(Integer::compare).orElse(0);
        long moves = (long) Math.ceil(plan.effort() * StrictMath.pow(netlist.size(), 4.0 / 3));
        for (int run = 0; run < plan.runs(); run++) {
            boolean succeeded = false;
            for (int attempt = 0; attempt < ATTEMPTS && !succeeded && !incumbent.mustStop(); attempt++) {
                long missingLink = (long) (plan.missingLink() + dearestLink) << attempt;
                Sketch sketch = new Sketch(ground, netlist, weights, missingLink, seats);
                succeeded = new LayoutAnnealer(ground, netlist, incumbent, sketch, new Dice(seed, run, attempt))
                        .anneal(Math.max(moves * (attempt + 1), Math.min(moves << attempt, CHEAP_MOVES)));
            }
        }
    }

    private boolean anneal(long moves) {
        temperature = Math.max(1, FIRST_TEMPERATURE * deviation());
        int nets = Math.max(1, netlist.wires().size());
        do {
            accepted = 0;
            tried = 0;
            for (long move = 0; move < moves && (move % MOVES_BETWEEN_POLLS != 0 || !incumbent.mustStop()); move++) {
                move();
            }
            handOver();
            double rate = (double) accepted / Math.max(1, tried);
            temperature *= cooling(rate);
            range = Math.max(
                    ground.reach().line(),
                    Math.min(Math.max(ground.rows(), ground.cols()), range * (1 - BEST_ACCEPTANCE + rate)));
        } while (temperature > LAST_TEMPERATURE * Math.max(1, cost) / nets && !incumbent.mustStop());
        return succeeded;
    }

    private static double cooling(double acceptance) {
        if (acceptance > 0.96) {
            return 0.5;
        }
        if (acceptance > 0.8) {
            return 0.9;
        }
        return acceptance > 0.15 ? 0.95 : 0.8;
    }

    /** Of the cost, over as many moves as there are operations, all accepted. */
    private double deviation() {
        double[] costs = new double[netlist.size()];
        for (int index = 0; index < costs.length; index++) {
            move();
            costs[index] = cost;
        }
        double mean = Arrays.stream(costs).average().orElseThrow();
        return Math.sqrt(Arrays.stream(costs)
                .map(each -> (each - mean) * (each - mean))
                .average()
                .orElseThrow());
    }

    private void handOver() {
        if (best != null) {
            boolean isTaken = bestCost >= incumbent.cost() || incumbent.offer(best, bestCost);
            succeeded |= isTaken;
            bestCost = isTaken ? bestCost : incumbent.cost();
            best = null;
        }
    }

    private void move() {
        int operation = dice.below(netlist.size());
        int kind = dice.below(KINDS_OF_MOVE);
        int passgates = sketch.passgatesOf(operation);
        int cell = sketch.carrier(operation, dice.below(passgates + 1));
        if (kind == 0 && sketch.isFaulty(operation)) {
            int[] receivers = ground.receivers(cell);
            if (receivers.length > 0) {
                assign(dice.pick(receivers), operation);
            }
        } else if (kind == 1 && passgates > 0) {
            assign(sketch.carrier(operation, 1 + dice.below(passgates)), Ground.NONE);
        } else {
            swap(cell, near(cell));
        }
        if (cost < bestCost && sketch.isLegal()) {
            best = sketch.layout();
            bestCost = cost;
        }
    }

    private int near(int cell) {
        return ground.at(near(ground.row(cell), ground.rows()), near(ground.col(cell), ground.cols()));
    }

    private int near(int coordinate, int extent) {
        int least = Math.max(0, coordinate - (int) range);
        return least + dice.below(Math.min(extent - 1, coordinate + (int) range) - least + 1);
    }

    private void swap(int first, int second) {
        if (first != second && sketch.canSwap(first, second)) {
            sketch.swap(first, second);
            if (!accepts()) {
                sketch.swap(first, second);
            }
        }
    }

    private void assign(int cell, int operation) {
        int before = sketch.valueAt(cell);
        if (before == Ground.NONE || before != operation && sketch.isPassgate(cell)) {
            sketch.assign(cell, operation);
            if (!accepts()) {
                sketch.assign(cell, before);
            }
        }
    }

    /** True with the chance exp(-rise). The start of the series settles most draws sooner. */
    private boolean isLucky(double rise) {
        double draw = (double) dice.below(1 << FRACTION_BITS) / (1 << FRACTION_BITS);
        return draw * (1 + rise + rise * rise / 2) < 1 && draw < StrictMath.exp(-rise);
    }

    private boolean accepts() {
        tried++;
        long changed = sketch.cost();
        if (changed > cost && !isLucky((changed - cost) / temperature)) {
            return false;
        }
        accepted++;
        cost = changed;
        return true;
    }
}
