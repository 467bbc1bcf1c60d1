package dev.weft.engine.grid;

/** A directed link between two PEs, by their indices. It carries one value a cycle. */
public record Link(int from, int to) {}
