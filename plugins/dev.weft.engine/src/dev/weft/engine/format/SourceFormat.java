package dev.weft.engine.format;

import dev.weft.model.source.Diagnostics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Translates the kernels or architectures of other tools into Weft text. Register it in {@code META-INF/services}. */
public interface SourceFormat {
    /** The endings of the file names that it reads, in lower case and without the dot. */
    List<String> extensions();

    /** Throws a {@code ModelException}, located in the file, at what has no translation. */
    Translation translate(Path file, Diagnostics warnings) throws IOException;

    /** As {@link #translate}, when one kernel is wanted: the one of that name, or else the file's only one. */
    default Translation translateKernel(Path file, String name, Diagnostics warnings) throws IOException {
        return translate(file, warnings);
    }
}
