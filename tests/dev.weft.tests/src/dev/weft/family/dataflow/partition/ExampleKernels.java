package dev.weft.family.dataflow.partition;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the kernels of the example on a small fabric of its kind. */
final class ExampleKernels {
    static final Path FOLDER = Workspace.ROOT.resolve("examples/partitioning");

    private ExampleKernels() {}

    /** The flow holds the fabric's outputs against the interpreter's. */
    static DesignResult run(String file, String kernel, boolean custom, String members) {
        return Workspace.verified(
                """
                import "%s";
                import "%s";
                design D { run %s on Fabric(%b, size = 4); %s }
                """.formatted(FOLDER.resolve("fabric.weft"), FOLDER.resolve(file), kernel, custom, members));
    }

    /** As a line of a design, with the lowest word first. */
    static String data(String name, BigInteger value, int words) {
        return IntStream.range(0, words)
                .mapToObj(i -> Integer.toUnsignedString(value.shiftRight(32 * i).intValue()))
                .collect(Collectors.joining(", ", "data " + name + " = [", "];"));
    }

    static BigInteger number(DesignResult result, String output) {
        BigInteger value = BigInteger.ZERO;
        String[] words = Workspace.output(result, output).split(" ");
        for (int i = 0; i < words.length; i++) {
            value = value.or(new BigInteger(words[i]).shiftLeft(32 * i));
        }
        return value;
    }
}
