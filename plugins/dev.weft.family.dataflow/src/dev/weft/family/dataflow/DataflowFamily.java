package dev.weft.family.dataflow;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.Task;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.stream.Collectors;

/** PEs that fire when their operands arrive. How work gets onto them is the business of a {@link Style}. */
public final class DataflowFamily implements Family {
    /** Made at its first use, since most runs need only one family. */
    private static final class Lazy {
        static final Vocabulary VOCABULARY = DataflowVocabulary.assemble();
    }

    @Override
    public String name() {
        return "dataflow";
    }

    @Override
    public Vocabulary vocabulary() {
        return Lazy.VOCABULARY;
    }

    @Override
    public void validate(Component architecture) {
        styleOf(architecture).validate(architecture);
    }

    @Override
    public List<Metric> metricsOf(Task task) {
        return styleOf(task.architecture()).metricsOf(task);
    }

    @Override
    public Job prepare(Task task, Diagnostics warnings) {
        return styleOf(task.architecture()).prepare(task, warnings);
    }

    private static Style styleOf(Component architecture) {
        List<Style> styles = Styles.ALL.stream()
                .filter(style -> style.describes(architecture))
                .toList();
        if (styles.size() != 1) {
            throw new ModelException(
                    architecture.location(),
                    Wording.quote(architecture.name())
                            + (styles.isEmpty()
                                    ? " needs " + signs(Styles.ALL, ", or ")
                                    : " can be configured in only one way, but has " + signs(styles, ", and ")));
        }
        return styles.get(0);
    }

    private static String signs(List<Style> styles, String joint) {
        return styles.stream().map(Style::sign).collect(Collectors.joining(joint));
    }
}
