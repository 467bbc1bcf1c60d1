package dev.weft.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/** Times whole studies on the simulator, as a user runs them. */
final class StudyBenchmark {
    private static final double TARGET_SPEED_UP = 1.8;
    private static final int PAIRS = 3;
    private static final int SMALL_HEAP_MEGABYTES = 64;

    private StudyBenchmark() {}

    /** The whole process is confined, so that compiling and collecting get no core of their own. */
    static void cores(Table table) {
        double baseline = Double.POSITIVE_INFINITY;
        double millis = Double.POSITIVE_INFINITY;
        for (int pair = 0; pair < PAIRS; pair++) {
            Command alone = sweepOn("0");
            Command together = sweepOn("0,1");
            requireSame(alone, together);
            // Other programs only ever add time, and more to one side than to the other.
            baseline = Math.min(baseline, alone.millis());
            millis = Math.min(millis, together.millis());
        }
        table.add(
                "Sweep 400 designs on two cores",
                millis,
                TARGET_SPEED_UP + " times the speed",
                baseline / millis >= TARGET_SPEED_UP,
                "one core",
                baseline);
    }

    private static Command sweepOn(String cores) {
        return explore(
                List.of("taskset", "-c", cores),
                "",
                "examples/learned-exploration/studies.weft",
                "--study",
                "Everything");
    }

    static void largeSpace(Table table) {
        String file = Benchmarks.DESIGNS.resolve("million.weft").toString();
        Command small = explore(List.of(), "-Xmx" + SMALL_HEAP_MEGABYTES + "m", file, "--jobs", "2");
        Command large = explore(List.of(), "-Xmx4g", file, "--jobs", "2");
        requireSame(small, large);
        table.add(
                "ATNE runs 100 of a million designs",
                small.millis(),
                "a " + SMALL_HEAP_MEGABYTES + " MB heap",
                small.output().contains("100 of 1000000 designs evaluated"),
                "a 4 GB heap",
                large.millis());
    }

    private static Command explore(List<String> prefix, String javaOptions, String... arguments) {
        List<String> weft = List.of("./weft", "explore", "--fresh", "--store", ".build/benchmarks/store");
        return Command.run(
                Stream.of(prefix, weft, List.of(arguments))
                        .flatMap(List::stream)
                        .toList(),
                javaOptions);
    }

    private static void requireSame(Command one, Command other) {
        if (!one.output().equals(other.output())) {
            throw new IllegalStateException("the results differ:\n" + one.output() + other.output());
        }
    }
}
