package dev.weft.engine.format;

import dev.weft.model.source.Location;
import java.util.List;

/**
 * Weft text that was made from another tool's file.
 *
 * @param origins for each line of the text, the place in the file that it stands for
 */
public record Translation(String text, List<Location> origins) {
    public Translation {
        origins = List.copyOf(origins);
    }
}
