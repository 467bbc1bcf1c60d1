package dev.weft.sirius.services;

import dev.weft.dsl.ide.mapping.Gesture;
import dev.weft.engine.placement.Advice;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.syntax.Design;
import dev.weft.sirius.DesignFile;
import dev.weft.sirius.LiveDesign;
import java.io.File;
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

    /** Why the pins make the design slower, as far as analysis alone can tell. */
    public String costOfPins(Design design) {
        LiveDesign live = DesignFile.designOf(design);
        return live.snapshot().operations().values().stream()
                .flatMap(operation ->
                        operation.pin().map(pin -> new Gesture.Place(operation.name(), pin.position())).stream())
                .map(live::advise)
                .filter(advice -> advice.kind() == Advice.Kind.COSTLY)
                .map(Advice::reason)
                .findFirst()
                .orElse("");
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
