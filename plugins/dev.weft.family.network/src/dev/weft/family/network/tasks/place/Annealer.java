package dev.weft.family.network.tasks.place;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Simulated annealing over swaps. A core is offered a site near its own or near a neighbour's, since nearly all other
 * moves are refused. The temperature falls geometrically from the heavy bonds' scale to the light ones', so that each
 * order of magnitude gets its turn. The work is counted in moves, never in time.
 */
final class Annealer {
    private static final int NEAR_SITES = 12;
    private static final int STAGES = 100;
    /** Temperatures, as shares of a busy core's traffic and of a light bond's weight. */
    private static final double HOTTEST = 0.5;

    private static final double COLDEST = 0.15;
    private static final double WIDEST_RANGE = 1e4;
    private static final double LIGHT_QUANTILE = 0.1;
    private static final int ANYWHERE_ONE_IN = 16;
    private static final int MOVES_BETWEEN_POLLS = 1 << 14;
    private static final int DRAW_BITS = 12;
    /** Quantiles of the exponential distribution: a rise is accepted if it is below one times the temperature. */
    private static final double[] TOLERANCES = IntStream.range(0, 1 << DRAW_BITS)
            .mapToDouble(i -> -StrictMath.log((i + 0.5) / (1 << DRAW_BITS)))
            .toArray();

    private final Problem problem;
    private final SplittableRandom random;
    private final BooleanSupplier isOver;
    private final int[] movable;
    private final int[][] near;
    private final double hottest;
    private final double cooling;

    /** The problem has a bond. */
    Annealer(Problem problem, long seed, BooleanSupplier isOver) {
        this.problem = problem;
        this.isOver = isOver;
        random = new SplittableRandom(seed);
        movable = IntStream.range(0, problem.cores)
                .filter(core -> problem.pins[core] == Problem.NONE && problem.neighbours[core].length > 0)
                .toArray();
        near = IntStream.range(0, problem.sites).mapToObj(this::nearest).toArray(int[][]::new);
        double[] weights = IntStream.range(0, problem.cores)
                .boxed()
                .flatMapToDouble(core ->
                        IntStream.range(0, problem.neighbours[core].length).mapToDouble(i -> problem.weight(core, i)))
                .sorted()
                .toArray();
        double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
        hottest = Math.max(
                HOTTEST * weights[weights.length - 1],
                StrictMath.sqrt(squares / problem.cores) * StrictMath.pow(problem.cores, 0.25) * HOTTEST);
        double coldest = Math.max(hottest / WIDEST_RANGE, COLDEST * weights[(int) (LIGHT_QUANTILE * weights.length)]);
        cooling = StrictMath.pow(coldest / hottest, 1.0 / (STAGES - 1));
    }

    private int[] nearest(int site) {
        char[] hops = problem.hops[site];
        int[] keys = new int[hops.length];
        Arrays.setAll(keys, other -> hops[other] * hops.length + other);
        Arrays.sort(keys);
        return Arrays.stream(keys)
                .skip(1)
                .limit(NEAR_SITES)
                .map(key -> key % hops.length)
                .toArray();
    }

    /** One cooling, and then a descent. */
    int[] anneal(int[] start, long moves) {
        Seating seating = new Seating(problem, start);
        double temperature = hottest;
        for (int stage = 0; stage < STAGES && movable.length > 0; stage++) {
            for (long left = moves / STAGES; left > 0 && !isOver.getAsBoolean(); left -= MOVES_BETWEEN_POLLS) {
                shake(seating, temperature, (int) Math.min(left, MOVES_BETWEEN_POLLS));
            }
            temperature *= cooling;
        }
        seating.descend(isOver);
        return seating.sites();
    }

    private void shake(Seating seating, double temperature, int moves) {
        for (int move = 0; move < moves; move++) {
            long bits = random.nextLong();
            int core = movable[pick(bits, movable.length)];
            int site = target(seating, core, bits >>> Character.SIZE);
            if (seating.mayMove(core, site)
                    && seating.rise(core, site) < temperature * TOLERANCES[(int) (bits >>> Long.SIZE - DRAW_BITS)]) {
                seating.move(core, site);
            }
        }
    }

    private int target(Seating seating, int core, long bits) {
        if ((bits >>> 2 * Character.SIZE) % ANYWHERE_ONE_IN == 0) {
            return pick(bits, problem.sites);
        }
        int[] others = problem.neighbours[core];
        int choice = pick(bits >>> Character.SIZE, 2 * others.length);
        int[] sites = near[seating.siteOf(choice < others.length ? others[choice] : core)];
        // The square favours the nearest.
        return sites[pick((long) (char) bits * (char) bits >>> Character.SIZE, sites.length)];
    }

    /** From the lowest 16 bits. One draw serves a whole move. */
    private static int pick(long bits, int choices) {
        return (char) bits * choices >>> Character.SIZE;
    }
}
