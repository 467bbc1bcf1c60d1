package dev.weft.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The peer of the network family: the program that {@code WEFT_BOOKSIM} names, with the public configuration. */
record BookSim(String program, Path configuration) {
    private static final int HOTSPOT_WEIGHT = 4;

    /** The latency is absent where it calls the network unstable. The speed is by its own clock. */
    record Result(OptionalDouble latency, double cyclesPerSecond) {}

    static Optional<BookSim> find() {
        String program = System.getenv("WEFT_BOOKSIM");
        String datasets = System.getenv("WEFT_DATASETS");
        if (program == null || datasets == null) {
            System.err.println("skipped: the comparison needs WEFT_BOOKSIM and WEFT_DATASETS");
            return Optional.empty();
        }
        return Optional.of(new BookSim(program, Path.of(datasets, "booksim", "mesh8.cfg")));
    }

    Result run(int size, String pattern, double rate) {
        // It exits with status 255 after a good run, and with 0 after an unstable one.
        String output = Command.run(
                        List.of(
                                "sh",
                                "-c",
                                "\"$@\" || true",
                                "sh",
                                program,
                                configuration.toString(),
                                "k=" + size,
                                "traffic=" + spelling(pattern, size),
                                "injection_rate=" + rate),
                        "")
                .output();
        if (output.contains("unstable")) {
            return new Result(OptionalDouble.empty(), Double.NaN);
        }
        return new Result(
                OptionalDouble.of(last("Packet latency average =", output)),
                last("Time taken is", output) / last("Total run time", output));
    }

    private static String spelling(String pattern, int size) {
        if (!pattern.equals("hotspot")) {
            return pattern.replace("bit_complement", "bitcomp");
        }
        int middle = size / 2 * size + size / 2;
        return "hotspot({" + list(IntStream.range(0, size * size)) + ","
                + list(IntStream.range(0, size * size).map(node -> node == middle ? HOTSPOT_WEIGHT : 1)) + "})";
    }

    private static String list(IntStream numbers) {
        return numbers.mapToObj(Integer::toString).collect(Collectors.joining(",", "{", "}"));
    }

    private static double last(String label, String output) {
        return Pattern.compile(label + " ([\\d.]+)")
                .matcher(output)
                .results()
                .map(found -> Double.parseDouble(found.group(1)))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IllegalStateException("BookSim2 printed no \"" + label + "\":\n" + output));
    }
}
