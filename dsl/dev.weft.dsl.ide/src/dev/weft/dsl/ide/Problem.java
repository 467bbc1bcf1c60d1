package dev.weft.dsl.ide;

import dev.weft.model.source.Diagnostic;

/** A diagnostic in the text of an editor. */
public record Problem(Span span, Diagnostic.Severity severity, String message) {}
