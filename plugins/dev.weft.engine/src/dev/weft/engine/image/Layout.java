package dev.weft.engine.image;

import dev.weft.kernel.data.DataType;
import dev.weft.kernel.data.ScalarType;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How an array holds an image: as {@code [height][width]}, with 1, 3 or 4 channels before or after those.
 *
 * @param planar whether the channels come first
 */
public record Layout(int height, int width, int channels, boolean planar) {
    private static final Set<Integer> CHANNEL_COUNTS = Set.of(1, 3, 4);
    private static final int SMALLEST_PHOTO = 16;

    /** Empty if the array cannot be an image. */
    public static Optional<Layout> of(DataType type) {
        List<Integer> shape = type.shape();
        if (type.size() == 0 || shape.size() < 2 || shape.size() > 3) {
            return Optional.empty();
        }
        int last = shape.size() == 2 ? 1 : shape.get(2);
        if (CHANNEL_COUNTS.contains(last)) {
            return Optional.of(new Layout(shape.get(0), shape.get(1), last, false));
        }
        return Optional.of(new Layout(shape.get(1), last, shape.get(0), true))
                .filter(layout -> CHANNEL_COUNTS.contains(layout.channels));
    }

    /** Whether an array is more likely an image than a matrix. */
    public static boolean looksLikeImage(DataType type) {
        return type.element().kind() == ScalarType.Kind.UNSIGNED
                && type.element().bits() <= Short.SIZE
                && of(type).filter(layout -> Math.min(layout.height, layout.width) >= SMALLEST_PHOTO)
                        .isPresent();
    }

    public int pixels() {
        return height * width;
    }

    /** Where a channel of a pixel lies in the array. Pixels are counted row by row. */
    public int position(int pixel, int channel) {
        return planar ? channel * pixels() + pixel : pixel * channels + channel;
    }
}
