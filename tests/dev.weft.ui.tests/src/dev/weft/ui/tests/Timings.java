package dev.weft.ui.tests;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;

/** What the benchmarks of the workbench share. */
final class Timings {
    static final int RUNS = 9;

    private Timings() {}

    static double millis(WorkbenchTestBase.Step action) throws Exception {
        long start = System.nanoTime();
        action.run();
        return (System.nanoTime() - start) / 1e6;
    }

    static double median(Callable<Double> measurement) throws Exception {
        double[] values = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            values[run] = measurement.call();
        }
        Arrays.sort(values);
        return values[RUNS / 2];
    }

    static void row(String name, double millis, double target, String baseline, double baselineMillis) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f ms | %.0f ms | %s | %s, %.0f ms | %.2f |%n",
                name,
                millis,
                target,
                millis < target ? "yes" : "NO",
                baseline,
                baselineMillis,
                millis / baselineMillis);
    }
}
