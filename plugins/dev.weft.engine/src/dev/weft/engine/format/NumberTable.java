package dev.weft.engine.format;

import dev.weft.model.source.Location;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The numbers in a data file, in row-major order. */
public interface NumberTable {
    int size();

    /** A {@link Long}, an exact {@link BigDecimal}, or a {@link Double} for infinities, NaN and negative zero. */
    Number get(int index);

    Location locate(int index);

    /**
     * The dimensions, outermost first, where the file has them: an image, or several rows of equally many numbers.
     * Otherwise only the size.
     */
    List<Integer> shape();

    /** What is known of the file as an image, if it is one. */
    default Optional<Picture> picture() {
        return Optional.empty();
    }

    /**
     * The sides of an image, and the sample that stands for full brightness.
     *
     * @param packed whether it has under 8 bits, which a PNG writer chooses by itself for an image with few greys
     */
    record Picture(int width, int height, int white, boolean packed) {}
}
