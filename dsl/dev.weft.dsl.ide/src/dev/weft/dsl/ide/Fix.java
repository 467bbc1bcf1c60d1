package dev.weft.dsl.ide;

import java.util.List;

/** A cure for a problem. It may change other files than the problem's. */
public record Fix(String label, List<Edit> edits) {}
