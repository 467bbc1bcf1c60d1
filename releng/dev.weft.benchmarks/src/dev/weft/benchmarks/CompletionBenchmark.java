package dev.weft.benchmarks;

import dev.weft.dsl.ide.EditingServices;
import dev.weft.engine.Extensions;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Completes in a file of over 2,000 lines whose text is new each time. The baseline is a check of that file. */
final class CompletionBenchmark {
    private static final double TARGET_MILLIS = 100;
    private static final int LINES = 2_000;
    private static final int RUNS = 21;
    private static final Path FILE = Path.of("large.weft").toAbsolutePath();

    private CompletionBenchmark() {}

    static void run(Table table) {
        String large = largeFile();
        EditingServices services = new EditingServices(Extensions.onClassPath(), TextFiles::read);
        double check = Table.median(
                RUNS, run -> millis(() -> services.problems(FILE, large + "// " + run, Cancellation.NEVER)));
        Map<String, String> cases = new LinkedHashMap<>();
        cases.put("a variable", "kernel last(in gain: i32) {\n  var level = g");
        cases.put("a setting", "architecture Last is array {\n  ");
        cases.put("a declaration", "design Last {\n  run ");
        cases.forEach((name, typed) -> {
            double millis = Table.median(RUNS, run -> {
                String text = large + "// " + run + "\n" + typed;
                return millis(() -> services.complete(FILE, text, text.length()).get(0));
            });
            table.add(
                    "Complete " + name + " in " + large.lines().count() + " lines",
                    millis,
                    "100 ms",
                    millis < TARGET_MILLIS,
                    "checking the file",
                    check);
        });
    }

    /** Copies of the first example, each with names of its own. */
    private static String largeFile() {
        try {
            String example = Files.readString(Benchmarks.ROOT.resolve("examples/first-steps/main.weft"));
            return IntStream.rangeClosed(0, LINES / (int) example.lines().count())
                    .mapToObj(copy -> example.replaceAll("\\b(Small|fir|Main|Sizes)\\b", "$1_" + copy))
                    .collect(Collectors.joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double millis(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e6;
    }
}
