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
    static final String POINTER = "*";

    boolean isPointer() {
        return !layers.isEmpty() && layers.get(0).equals(POINTER);
    }

    boolean isScalar() {
        return layers.isEmpty() && base.isPresent();
    }

    /** The layers that are arrays, for a pointer those of what it points to. */
    List<String> extents() {
        return isPointer() ? layers.subList(1, layers.size()) : layers;
    }
}
