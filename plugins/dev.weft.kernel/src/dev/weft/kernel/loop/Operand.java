package dev.weft.kernel.loop;

import dev.weft.kernel.data.ScalarType;
import java.util.List;

/** Where an instruction gets a value. */
public sealed interface Operand {
    /** A type that holds every value of the operand. */
    ScalarType type();

    /** A constant, or a value that the host computes on entry: an index into the loop's invariants. */
    record Invariant(int slot, ScalarType type) implements Operand {}

    /**
     * The result of an operation, some iterations ago.
     *
     * @param initial one invariant for each of the first iterations, which have no such result; so its length is the
     *     distance
     */
    record Produced(int operation, List<Integer> initial, ScalarType type) implements Operand {
        public int distance() {
            return initial.size();
        }
    }
}
