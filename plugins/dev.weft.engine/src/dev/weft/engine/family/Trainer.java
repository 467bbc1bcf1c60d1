package dev.weft.engine.family;

import dev.weft.engine.result.DesignResult;
import dev.weft.model.source.Diagnostics;
import java.util.List;
import java.util.Map;

/** Makes files that guide a family's mappers from finished mappings: {@code weft train} and {@code weft inspect}. */
public interface Trainer {
    /** The mapper whose mappings it learns from, unless the user names another. */
    String mapper();

    /** Of the names of its files, without the dot. */
    String ending();

    /**
     * Learns from mapped designs of its family. A design is there once for each run.
     *
     * @return the text of each file, by its name without the ending
     */
    Map<String, String> train(List<DesignResult> results, Diagnostics diagnostics);

    /**
     * Says what one of its files holds.
     *
     * @throws dev.weft.model.source.ModelException if it is damaged
     */
    String inspect(TextSource.Text text);
}
