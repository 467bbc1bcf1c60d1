package dev.weft.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole commands, as a user runs them. */
final class LauncherBenchmark {
    private static final double START_UP_TARGET_MILLIS = 2_000;
    private static final long LONG_RUN_CYCLES = 10_000_000;
    private static final int RUNS = 7;

    private record Run(double millis, String output) {}

    private LauncherBenchmark() {}

    static void startUp(Table table) {
        double millis = Table.median(
                RUNS, any -> weft("", "run", "examples/first-steps").millis());
        double baseline = Table.median(RUNS, any -> weft("", "--version").millis());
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
        Run small = weft("-Xmx256m", "run", design);
        Run large = weft("-Xmx4g", "run", design);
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

    private static Run weft(String javaOptions, String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of("./weft"), Stream.of(arguments)).toList());
        builder.directory(Benchmarks.ROOT.toFile())
                .redirectErrorStream(true)
                .environment()
                .put("WEFT_JAVA_OPTS", javaOptions);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(output);
            }
            return new Run((System.nanoTime() - start) / 1e6, output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
