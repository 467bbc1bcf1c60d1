package dev.weft.kernel.graph;

import dev.weft.model.source.Wording;
import java.util.OptionalLong;

/** A value that an operation finds in place when its loop is entered. Equal ones are one value. */
public sealed interface Preset {
    /** The index of its first value among the loop's invariants. */
    int slot();

    /** How messages and results name it. */
    String describe();

    /** Whether the operations that use it also change it. */
    default boolean advances() {
        return this instanceof Pointer pointer && pointer.stride() != 0;
    }

    /**
     * The position of a load or store in its array.
     *
     * @param stride the elements by which it advances in each iteration
     */
    record Pointer(String array, int slot, int stride) implements Preset {
        @Override
        public String describe() {
            return "a pointer into " + Wording.quote(array);
        }
    }

    /**
     * An operand that is the same in every iteration.
     *
     * @param literal its bits, if they are known before the run
     */
    record Constant(int slot, OptionalLong literal) implements Preset {
        @Override
        public String describe() {
            return literal.isPresent() ? "the constant " + literal.getAsLong() : "a loop invariant";
        }
    }
}
