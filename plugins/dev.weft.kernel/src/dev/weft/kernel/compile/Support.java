package dev.weft.kernel.compile;

import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.op.Computation;
import dev.weft.kernel.tree.Faults;
import dev.weft.kernel.tree.Memory;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;

/** What compiled code calls where bytecode has no instruction. The JIT inlines it. */
final class Support {
    private Support() {}

    /** A subscript in the source. */
    record Subscript(Memory memory, int dimension, ScalarType type, Location location) {
        private ModelException fault(long index) {
            return Faults.outOfRange(memory, dimension, type.toInteger(type.wrap(index)), location);
        }
    }

    static int index(int index, int extent, Subscript subscript) {
        if (index < 0 || index >= extent) {
            throw subscript.fault(index);
        }
        return index;
    }

    static int index(long index, int extent, Subscript subscript) {
        if (index < 0 || index >= extent) {
            throw subscript.fault(index);
        }
        return (int) index;
    }

    static int divisor(int divisor, Location location) {
        Faults.checkDivisor(divisor, location);
        return divisor;
    }

    static long divisor(long divisor, Location location) {
        return Faults.checkDivisor(divisor, location);
    }

    static long evaluate(long a, long b, Computation computation) {
        return computation.evaluate(a, b, 0);
    }

    static double min(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.min(a, b);
    }

    static double max(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) ? a : Math.max(a, b);
    }

    static float min(float a, float b) {
        return Float.isNaN(a) ? b : Float.isNaN(b) ? a : Math.min(a, b);
    }

    static float max(float a, float b) {
        return Float.isNaN(a) ? b : Float.isNaN(b) ? a : Math.max(a, b);
    }

    /** Unsigned, as are the three below. */
    static int min(int a, int b) {
        return Math.min(a ^ Integer.MIN_VALUE, b ^ Integer.MIN_VALUE) ^ Integer.MIN_VALUE;
    }

    static int max(int a, int b) {
        return ~min(~a, ~b);
    }

    static long min(long a, long b) {
        return Long.compareUnsigned(a, b) <= 0 ? a : b;
    }

    static long max(long a, long b) {
        return ~min(~a, ~b);
    }
}
