package dev.weft.engine.format;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads dataflow graphs from the files of other tools. Register it in {@code META-INF/services}. */
public interface GraphFormat {
    /** The endings of the file names that it reads, in lower case and without the dot. */
    List<String> extensions();

    /**
     * Reads a graph. Locations name the file as {@code file.toString()} does.
     *
     * @throws ModelException if the file holds no such graph
     */
    DataflowGraph read(Path file, Diagnostics warnings) throws IOException;
}
