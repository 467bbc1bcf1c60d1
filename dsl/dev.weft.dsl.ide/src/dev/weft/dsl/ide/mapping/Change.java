package dev.weft.dsl.ide.mapping;

import dev.weft.dsl.ide.Edit;
import java.util.List;

/** The answer to a gesture. */
public sealed interface Change {
    /**
     * The gesture can be carried out.
     *
     * @param edits of the text that the gesture was made on, in its order; none if that already says so
     * @param after the text with those edits, mapped
     */
    record Accepted(List<Edit> edits, MappedText after) implements Change {}

    /** It cannot, for a reason that is meant for the user. */
    record Refused(String reason) implements Change {}
}
