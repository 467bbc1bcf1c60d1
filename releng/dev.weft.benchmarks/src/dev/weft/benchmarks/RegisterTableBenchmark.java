package dev.weft.benchmarks;

import java.util.Locale;

/** Times the table of II against the split of registers, as a user runs it: 28 designs, each simulated. */
final class RegisterTableBenchmark {
    private static final double TARGET_MILLIS = 30_000;
    private static final int MEGABYTES = 512;

    private RegisterTableBenchmark() {}

    static void run(Table table) {
        Command clique = explore("clique");
        Command modulo = explore("modulo");
        table.add(
                String.format(
                        Locale.ROOT, "The register table by the clique mapper, %.0f MB resident", clique.megabytes()),
                clique.millis(),
                "30 s in " + MEGABYTES + " MB",
                clique.millis() <= TARGET_MILLIS && clique.megabytes() <= MEGABYTES,
                "the default mapper",
                modulo.millis());
    }

    private static Command explore(String mapper) {
        Command command = Command.weft(
                "-Xmx" + MEGABYTES + "m",
                "explore",
                "examples/register-files",
                "--study",
                "Splits",
                "--mapper",
                mapper,
                "--fresh",
                "--store",
                ".build/benchmarks/store");
        if (!command.output().contains("28 of 28 designs evaluated")) {
            throw new IllegalStateException("the table is not whole:\n" + command.output());
        }
        return command;
    }
}
