package dev.weft.kernel.tree;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.math.BigInteger;

/** The run-time errors of kernel code, which read the same however it is run. */
public final class Faults {
    /** The most iterations of a {@code while} loop in one entry. */
    public static final long MAX_WHILE_ITERATIONS = 100_000_000L;

    private Faults() {}

    public static long checkDivisor(long divisor, Location location) {
        if (divisor == 0) {
            throw new ModelException(location, "division by zero");
        }
        return divisor;
    }

    public static ModelException outOfRange(Memory memory, int dimension, BigInteger index, Location location) {
        return new ModelException(
                location,
                "index " + index + " is out of range for "
                        + (memory.type().shape().size() > 1 ? "dimension " + (dimension + 1) + " of " : "")
                        + Wording.quote(memory.name()) + ", which is " + Wording.quote(memory.type()));
    }

    /** Refuses one more iteration of a {@code while} loop that has had its share. */
    public static void requireEnd(long iterations, Location loop) {
        if (iterations == MAX_WHILE_ITERATIONS) {
            throw new ModelException(loop, "this loop has not ended after " + MAX_WHILE_ITERATIONS + " iterations");
        }
    }

    public static ModelException tooManyIterations(long limit, Location loop) {
        return new ModelException(loop, "the kernel runs more than " + limit + " loop iterations");
    }
}
