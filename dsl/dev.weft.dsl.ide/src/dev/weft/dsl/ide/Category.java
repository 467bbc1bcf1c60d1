package dev.weft.dsl.ide;

import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.MetricDefinition;
import dev.weft.model.syntax.Named;
import dev.weft.model.syntax.Parameter;
import dev.weft.model.syntax.Part;
import java.util.Locale;

/** What a proposal or an entry of the outline stands for, so that an editor can choose its icon. */
public enum Category {
    ARCHITECTURE,
    KERNEL,
    FUNCTION,
    DESIGN,
    STUDY,
    CONSTANT,
    PARAMETER,
    VARIABLE,
    PART,
    SETTING,
    METRIC,
    UNIT,
    TYPE,
    /** A word of a family, or the name of an operation. */
    WORD,
    KEYWORD,
    TEMPLATE,
    FILE;

    public static Category of(Named named) {
        if (named instanceof Declaration || named instanceof Part || named instanceof Parameter) {
            return valueOf(named.eClass().getName().toUpperCase(Locale.ROOT));
        }
        return named instanceof MetricDefinition ? METRIC : VARIABLE;
    }
}
