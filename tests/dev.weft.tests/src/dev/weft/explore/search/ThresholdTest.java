package dev.weft.explore.search;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ThresholdTest {
    private static final List<double[]> FORESTS = List.of(new double[] {0, 1}, new double[] {2, 5});
    private static final int[] BOTH = {0, 1};

    @Test
    void theWorkedExample() {
        assertEquals(0.9998046875, Learning.DEFAULT.confidence(), 1e-15);
        double quantile = Threshold.quantile(Learning.DEFAULT.confidence());
        assertEquals(3.54634, quantile, 5e-6);
        Threshold threshold = Threshold.learn(FORESTS, new double[] {9, 8}, BOTH, quantile);
        assertEquals(1, threshold.candidates());
        assertEquals(5.54634, threshold.delta(), 5e-6);
    }

    @Test
    void aPairInTheRightOrderOrTiedIsNoCandidate() {
        assertEquals(0, Threshold.learn(FORESTS, new double[] {8, 9}, BOTH, 3).candidates());
        assertEquals(0, Threshold.learn(FORESTS, new double[] {8, 8}, BOTH, 3).candidates());
    }

    @Test
    void quantilesMatchTheTables() {
        assertEquals(0, Threshold.quantile(0.5), 1e-9);
        assertEquals(1.959964, Threshold.quantile(0.975), 1e-6);
    }
}
