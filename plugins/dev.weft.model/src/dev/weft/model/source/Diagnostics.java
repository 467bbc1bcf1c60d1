package dev.weft.model.source;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects diagnostics, each once, so that one fault does not hide the next. */
public final class Diagnostics {
    private final Set<Diagnostic> collected = new LinkedHashSet<>();

    public void add(Diagnostic diagnostic) {
        collected.add(diagnostic);
    }

    public void error(Location location, String message) {
        add(Diagnostic.error(location, message));
    }

    public void warning(Location location, String message) {
        add(Diagnostic.warning(location, message));
    }

    /** Runs a step and records its faults. Returns whether it ran to its end. */
    public boolean attempt(Runnable step) {
        try {
            step.run();
            return true;
        } catch (ModelException e) {
            collected.addAll(e.diagnostics());
            return false;
        }
    }

    public boolean hasErrors() {
        return collected.stream().anyMatch(Diagnostic::isError);
    }

    public void throwIfErrors() {
        if (hasErrors()) {
            throw new ModelException(all());
        }
    }

    public List<Diagnostic> all() {
        return List.copyOf(collected);
    }
}
