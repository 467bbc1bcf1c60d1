package dev.weft.family.array.mapper.place;

import dev.weft.family.array.mapper.problem.Dice;

/** A geometric cooling schedule with the Metropolis rule, in arithmetic that is the same on every machine. */
final class Thermostat {
    static final int STAGES = 32;

    private static final int UNIT = 1024;

    /** Quantiles of the exponential distribution: the rise in cost that a move may bring, per unit of temperature. */
    private static final int[] TOLERANCES = new int[256];

    static {
        for (int index = 0; index < TOLERANCES.length; index++) {
            TOLERANCES[index] = (int) (-UNIT * StrictMath.log((index + 0.5) / TOLERANCES.length));
        }
    }

    private final double cooling;
    private double temperature;

    Thermostat(double hot, double cold) {
        temperature = hot;
        cooling = StrictMath.pow(cold / hot, 1.0 / (STAGES - 1));
    }

    /** The most by which the next move may raise the cost. */
    int tolerance(Dice dice) {
        return (int) (temperature * dice.pick(TOLERANCES)) / UNIT;
    }

    void nextStage() {
        temperature *= cooling;
    }
}
