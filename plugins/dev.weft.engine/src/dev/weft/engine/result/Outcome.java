package dev.weft.engine.result;

import dev.weft.model.source.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * The end of one request.
 *
 * @param files every file that was read or looked for, absolute; a change to any other changes nothing
 * @param bugs the faults of Weft's own, each of which also has a diagnostic
 */
public record Outcome(
        List<Diagnostic> diagnostics,
        List<DesignResult> results,
        List<StudyResult> studies,
        Set<Path> files,
        List<Throwable> bugs) {
    public Outcome(List<Diagnostic> diagnostics, List<DesignResult> results, Set<Path> files, List<Throwable> bugs) {
        this(diagnostics, results, List.of(), files, bugs);
    }

    public boolean hasErrors() {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }
}
