package dev.weft.benchmarks;

import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Prints measurements as the rows of a Markdown table, each beside a baseline from the same run. */
final class Table {
    private boolean allMet = true;

    Table() {
        System.out.println("| Case | Measured | Target | Met | Baseline | Ratio |\n|---|---|---|---|---|---|");
    }

    void add(String name, double millis, String target, boolean met, String baseline, double baselineMillis) {
        allMet &= met;
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f ms | %s | %s | %s, %.0f ms | %.2f |%n",
                name,
                millis,
                target,
                met ? "yes" : "NO",
                baseline,
                baselineMillis,
                millis / baselineMillis);
    }

    boolean allMet() {
        return allMet;
    }

    static double median(int runs, IntToDoubleFunction measurement) {
        return IntStream.range(0, runs).mapToDouble(measurement).sorted().toArray()[runs / 2];
    }
}
