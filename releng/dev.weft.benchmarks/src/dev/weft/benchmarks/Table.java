package dev.weft.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints measurements as Markdown tables, and remembers whether all targets were met. */
final class Table {
    private List<String> columns = List.of();
    private boolean allMet = true;

    /** Starts a new table, unless the present one has these columns. */
    void heading(String... titles) {
        if (!columns.equals(List.of(titles))) {
            System.out.print(columns.isEmpty() ? "" : "\n");
            columns = List.of(titles);
            System.out.println("| " + String.join(" | ", titles) + " |\n|" + "---|".repeat(titles.length));
        }
    }

    void row(Object... cells) {
        System.out.println(Stream.of(cells).map(Table::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String cell(Object content) {
        return content instanceof Double number
                ? String.format(Locale.ROOT, number < 10 ? "%.1f" : "%.0f", number)
                : content.toString();
    }

    /** The cell that says whether a target is met. */
    String verdict(boolean met) {
        allMet &= met;
        return met ? "yes" : "NO";
    }

    static String ratio(double ratio) {
        return String.format(Locale.ROOT, ratio < 0.1 ? "%.2g" : "%.2f", ratio);
    }

    /** A time beside a baseline from the same run. */
    void add(String name, double millis, String target, boolean met, String baseline, double baselineMillis) {
        heading("Case", "Measured", "Target", "Met", "Baseline", "Ratio");
        row(
                name,
                cell(millis) + " ms",
                target,
                verdict(met),
                baseline + ", " + cell(baselineMillis) + " ms",
                ratio(millis / baselineMillis));
    }

    boolean allMet() {
        return allMet;
    }

    static double median(int runs, IntToDoubleFunction measurement) {
        return IntStream.range(0, runs).mapToDouble(measurement).sorted().toArray()[runs / 2];
    }
}
