package dev.weft.model.source;

import java.util.List;
import java.util.stream.Collectors;

/** The user's model or data is at fault. Any other exception is a bug in Weft. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    public ModelException(Location location, String message) {
        this(List.of(Diagnostic.error(location, message)));
    }

    /** An empty list stands for a consequence of an error that has been reported already. */
    public ModelException(List<Diagnostic> diagnostics) {
        super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")), null, false, false);
        this.diagnostics = List.copyOf(diagnostics);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
