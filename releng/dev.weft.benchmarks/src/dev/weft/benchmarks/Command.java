package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A program that has run to its end in the repository's root.
 *
 * @param megabytes the most memory that it had resident, where Linux tells
 */
record Command(double millis, double megabytes, String output, String errors) {
    private static final int POLL_MILLIS = 50;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

    static Command weft(String javaOptions, String... arguments) {
        return run(Stream.concat(Stream.of("./weft"), Stream.of(arguments)).toList(), javaOptions);
    }

    /** Throws unless it exits with status 0. */
    static Command run(List<String> command, String javaOptions) {
        try {
            Path output = Files.createTempFile("weft", ".out");
            Path errors = Files.createTempFile("weft", ".err");
            try {
                ProcessBuilder builder = new ProcessBuilder(command)
                        .directory(Benchmarks.ROOT.toFile())
                        .redirectOutput(output.toFile())
                        .redirectError(errors.toFile());
                builder.environment().put("WEFT_JAVA_OPTS", javaOptions);
                long start = System.nanoTime();
                Process process = builder.start();
                long kilobytes = 0;
                while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    kilobytes = Math.max(kilobytes, peakKilobytes(process));
                }
                double millis = (System.nanoTime() - start) / 1e6;
                if (process.exitValue() != 0) {
                    throw new IllegalStateException(command + ": " + Files.readString(errors));
                }
                return new Command(millis, kilobytes * 1024 / 1e6, Files.readString(output), Files.readString(errors));
            } finally {
                Files.delete(output);
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Those of the first result of a command with {@code --json}. */
    JsonObject metrics() {
        return JsonParser.parseString(output)
                .getAsJsonObject()
                .getAsJsonArray("results")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("metrics");
    }

    private static long peakKilobytes(Process process) {
        try {
            return PEAK.matcher(Files.readString(Path.of("/proc", Long.toString(process.pid()), "status")))
                    .results()
                    .mapToLong(match -> Long.parseLong(match.group(1)))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
