package dev.weft.engine.study;

import dev.weft.engine.result.Outcome;
import java.util.List;
import java.util.Optional;

/**
 * The studies of a request that have no fault.
 *
 * @param outcome what was found in reading them
 */
public record OpenStudies(Outcome outcome, List<Opened> studies) {
    /** A study of a table has no trials. */
    public record Opened(StudyPlan plan, Optional<Trials> trials) {}
}
