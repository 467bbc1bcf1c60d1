package dev.weft.family.dataflow;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Words;
import dev.weft.model.source.Diagnostics;
import java.util.List;

/** One way to put work on PEs that fire when their operands arrive. An architecture has exactly one. */
public interface Style {
    void declare(Words words);

    /** What an architecture has if it is of this style, for messages: "a `launcher` part". */
    String sign();

    boolean describes(Component architecture);

    /** As {@link Family#validate}. */
    void validate(Component architecture);

    /** As {@link Family#metricsOf}. */
    default List<Metric> metricsOf(Task task) {
        return List.of();
    }

    /** As {@link Family#prepare}. */
    Family.Job prepare(Task task, Diagnostics warnings);
}
