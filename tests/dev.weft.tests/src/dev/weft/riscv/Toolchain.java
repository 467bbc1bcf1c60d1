package dev.weft.riscv;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.model.source.Cancellation;
import dev.weft.riscv.machine.Hart;
import dev.weft.riscv.machine.Image;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Builds programs with clang and lld, which are the tests' independent source. */
public final class Toolchain {
    private static final Path SAMPLES = Workspace.ROOT.resolve("tests/dev.weft.tests/src/dev/weft/riscv");
    private static final String TARGET =
            "--target=riscv32 -march=rv32imf -mabi=ilp32f -mno-relax -nostdlib -fuse-ld=lld";

    private Toolchain() {}

    static Path sample(String name) {
        return SAMPLES.resolve(name).toAbsolutePath();
    }

    /** The flags come after the usual ones, and so override them. */
    public static byte[] build(Path source, Path output, String flags) {
        run(output, "clang " + TARGET + " " + flags, source.toString(), "-o", output.toString());
        try {
            return Files.readAllBytes(output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives what a command prints. The words are split at spaces, and the paths are not. */
    static String run(Path beside, String words, String... paths) {
        List<String> command = Stream.concat(Stream.of(words.split(" ")), Stream.of(paths))
                .filter(word -> !word.isEmpty())
                .toList();
        Path log = beside.resolveSibling("log.txt");
        try {
            Process process = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                assertTrue(process.waitFor(2, TimeUnit.MINUTES), command::toString);
                assertEquals(0, process.exitValue(), Files.readString(log));
                return Files.readString(log);
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(command.toString(), e);
        }
    }

    static Hart finished(Image image) {
        Hart hart = new Hart(image);
        hart.finish(10_000_000, Cancellation.NEVER);
        return hart;
    }
}
