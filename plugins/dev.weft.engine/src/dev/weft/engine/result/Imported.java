package dev.weft.engine.result;

import java.util.Optional;

/** Another tool's file as Weft text. Where there is no text, the outcome says why. */
public record Imported(Optional<String> text, Outcome outcome) {}
