package dev.weft.engine.format;

import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads the numbers that {@code data} takes from a file. Register it in {@code META-INF/services}. */
public interface DataFormat {
    /** The endings of the file names that it reads, in lower case and without the dot. */
    List<String> extensions();

    /** Whether it also takes the files whose ending no format claims. */
    default boolean isFallback() {
        return false;
    }

    /**
     * Reads all numbers of a file, row by row. Locations name the file as {@code file.toString()} does.
     *
     * @param wanted the dimensions of the array to fill, for a file that can be read in several ways: a colour
     *     image gives its channels to three dimensions and grey levels to fewer. The caller compares the sizes.
     * @throws ModelException if the file is damaged or ambiguous
     */
    NumberTable read(Path file, List<Integer> wanted) throws IOException;
}
