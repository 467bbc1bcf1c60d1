package dev.weft.dsl.ide;

import java.nio.file.Path;

/** A stretch of a file, as an editor or else the disk has it. */
public record FileSpan(Path file, Span span) {}
