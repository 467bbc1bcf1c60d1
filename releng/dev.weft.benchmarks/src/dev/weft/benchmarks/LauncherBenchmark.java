package dev.weft.benchmarks;

import java.util.regex.Pattern;

/** Times whole commands, as a user runs them. */
final class LauncherBenchmark {
    private static final double START_UP_TARGET_MILLIS = 2_000;
    private static final long LONG_RUN_CYCLES = 10_000_000;
    private static final int RUNS = 7;

    private LauncherBenchmark() {}

    static void startUp(Table table) {
        double millis = Table.median(
                RUNS, any -> Command.weft("", "run", "examples/first-steps").millis());
        double baseline =
                Table.median(RUNS, any -> Command.weft("", "--version").millis());
        table.add(
                "`./weft run examples/first-steps`",
                millis,
                "2 s",
                millis <= START_UP_TARGET_MILLIS,
                "`./weft --version`",
                baseline);
    }

    static void longRun(Table table) {
        String design = Benchmarks.DESIGNS.resolve("long-run.weft").toString();
        Command small = Command.weft("-Xmx256m", "run", design);
        Command large = Command.weft("-Xmx4g", "run", design);
        long cycles = Long.parseLong(Pattern.compile(" cycles=(\\d+)")
                .matcher(small.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        boolean met = cycles >= LONG_RUN_CYCLES && small.output().contains("verified (full)");
        table.add(
                "Run and verify " + cycles + " cycles",
                small.millis(),
                "a 256 MB heap",
                met,
                "a 4 GB heap",
                large.millis());
    }
}
