package dev.weft.kernel.run;

import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.math.BigInteger;

/** The run-time errors of kernel code, which read the same however it is run. */
final class Faults {
    private Faults() {}

    static long checkDivisor(long divisor, Location location) {
        if (divisor == 0) {
            throw new ModelException(location, "division by zero");
        }
        return divisor;
    }

    static ModelException outOfRange(Memory memory, int dimension, BigInteger index, Location location) {
        return new ModelException(
                location,
                "index " + index + " is out of range for "
                        + (memory.type().shape().size() > 1 ? "dimension " + (dimension + 1) + " of " : "")
                        + Wording.quote(memory.name()) + ", which is " + Wording.quote(memory.type()));
    }
}
