package dev.weft.family.pipeline.cost.circuit;

import java.util.Collection;

/** The names of a piece of hardware: that of its statement, and those of the statements and calls around it. */
public record Labels(String name, Labels outer) {
    public static Labels of(String name) {
        return new Labels(name, null);
    }

    Labels with(String inner) {
        return inner.isEmpty() ? this : new Labels(inner, this);
    }

    public boolean hasAny(Collection<String> names) {
        Labels labels = this;
        while (labels != null && !names.contains(labels.name)) {
            labels = labels.outer;
        }
        return labels != null;
    }
}
