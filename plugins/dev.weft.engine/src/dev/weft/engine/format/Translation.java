package dev.weft.engine.format;

import dev.weft.model.source.Location;
import java.nio.file.Path;
import java.util.List;

/**
 * Weft text that was made from another tool's file.
 *
 * @param origins for each line of the text, the place in the file that it stands for
 * @param included the other files on which the text depends
 */
public record Translation(String text, List<Location> origins, List<Path> included) {
    public Translation {
        origins = List.copyOf(origins);
        included = List.copyOf(included);
    }

    public Translation(String text, List<Location> origins) {
        this(text, origins, List.of());
    }
}
