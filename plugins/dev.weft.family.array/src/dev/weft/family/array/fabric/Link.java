package dev.weft.family.array.fabric;

/** A directed link between two PEs, by their indices. It carries one value a cycle. */
public record Link(int from, int to) {}
