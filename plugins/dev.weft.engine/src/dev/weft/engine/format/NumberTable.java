package dev.weft.engine.format;

import dev.weft.model.source.Location;
import java.math.BigDecimal;
import java.util.List;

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
}
