package dev.weft.family.network.jobs;

import java.util.Random;

/** A least size plus an exponential that is clipped at the greatest, with the scale that gives a wanted mean. */
record SizeDistribution(int least, int most, double scale) {
    private static final int HALVINGS = 200;
    /** With a scale of so many ranges, a draw is as good as always clipped. */
    private static final double WIDEST = 1e12;

    /** Clipped at R, an exponential of scale s has the mean s(1 - exp(-R/s)), which grows with s. */
    static SizeDistribution fitted(int least, int most, double mean) {
        double range = most - least;
        double low = 0;
        double high = WIDEST * range;
        for (int step = 0; step < HALVINGS && range > 0; step++) {
            double middle = (low + high) / 2;
            if (-middle * StrictMath.expm1(-range / middle) < mean - least) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new SizeDistribution(least, most, low);
    }

    int draw(Random random) {
        return (int) Math.round(Math.min(most, least - scale * StrictMath.log(1 - random.nextDouble())));
    }
}
