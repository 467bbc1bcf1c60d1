package dev.weft.engine.result;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.util.List;
import java.util.Optional;

/**
 * The end of one design, which is told while the request's other designs still run.
 *
 * @param result empty if the design has failed, is over its budget, or was only checked
 * @param diagnostics those that the design has met, which others may share
 */
public record DesignOutcome(
        String design,
        Location location,
        Optional<DesignResult> result,
        List<Diagnostic> diagnostics,
        boolean overBudget) {}
