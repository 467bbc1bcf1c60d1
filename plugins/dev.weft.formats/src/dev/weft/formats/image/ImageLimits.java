package dev.weft.formats.image;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Refuses an image that is too large before memory is spent on it. */
final class ImageLimits {
    static final int MAX_PIXELS = 1 << 24;
    static final int MAX_SIDE = 1 << 16;
    static final int MAX_BYTES = 128 << 20;

    private ImageLimits() {}

    static byte[] readBytes(Path file) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new ModelException(
                    Location.startOf(file.toString()),
                    "the file is larger than " + (MAX_BYTES >> 20) + " MiB, the limit for an image");
        }
        return Files.readAllBytes(file);
    }

    static void checkSize(long width, long height, Location location) {
        if (Math.min(width, height) < 1 || Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
            throw new ModelException(
                    location,
                    "the image is " + width + " x " + height + " pixels; the limits are 1 to " + MAX_SIDE
                            + " on a side and " + MAX_PIXELS + " in all");
        }
    }
}
