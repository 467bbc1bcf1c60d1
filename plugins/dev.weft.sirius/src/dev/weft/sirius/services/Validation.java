package dev.weft.sirius.services;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.syntax.Design;
import dev.weft.sirius.DesignFile;
import dev.weft.sirius.Graphs;
import java.io.File;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;

/** The services of the validation rules. Each gives its findings, one a line, and an empty text if all is well. */
public final class Validation {
    public String errors(Design design) {
        return findings(design, Diagnostic.Severity.ERROR);
    }

    public String warnings(Design design) {
        return findings(design, Diagnostic.Severity.WARNING);
    }

    /** The loops that are faster with no pins. */
    public String costOfPins(Design design) {
        Map<String, Graphs.Loop> pinned = Lookup.snapshot(design).graphs().loops();
        return DesignFile.designOf(design).withoutPins().stream()
                .flatMap(free -> free.graphs().loops().entrySet().stream())
                .flatMap(free -> Optional.ofNullable(pinned.get(free.getKey()))
                        .filter(loop -> loop.ii() > free.getValue().ii())
                        .map(loop -> loop.title() + ": the pins raise the II from "
                                + free.getValue().ii() + " to " + loop.ii())
                        .stream())
                .collect(Collectors.joining("\n"));
    }

    static String findings(EObject element, Diagnostic.Severity severity) {
        return DesignFile.designOf(element).diagnostics().stream()
                .filter(diagnostic -> diagnostic.severity() == severity)
                .map(diagnostic -> new File(diagnostic.location().file()).getName() + ":"
                        + diagnostic.location().line() + ":"
                        + diagnostic.location().column() + ": " + diagnostic.message())
                .collect(Collectors.joining("\n"));
    }
}
