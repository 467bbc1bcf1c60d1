package dev.weft.formats.c;

import dev.weft.kernel.data.ScalarType;
import java.util.List;
import java.util.Optional;

/**
 * A type of C, as far as it is made of numbers, arrays and pointers.
 *
 * @param base empty for {@code void}
 * @param layers outermost first: {@link #POINTER}, or the text of an array's extent
 * @param constant whether the base is {@code const}
 */
record CType(Optional<ScalarType> base, List<String> layers, boolean constant) {
    static final String POINTER = "pointer to";

    boolean isPointer() {
        return !layers.isEmpty() && layers.get(0).equals(POINTER);
    }

    boolean isScalar() {
        return layers.isEmpty() && base.isPresent();
    }

    /** How many pointers lead to the rest. */
    int stars() {
        return (int) layers.stream().takeWhile(POINTER::equals).count();
    }

    /** The layers after those pointers. */
    List<String> extents() {
        return layers.subList(stars(), layers.size());
    }
}
