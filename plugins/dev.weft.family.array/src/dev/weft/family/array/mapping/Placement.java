package dev.weft.family.array.mapping;

/** Where and when an operation of iteration 0 issues. Iteration i issues i * II cycles later. */
public record Placement(int pe, int time) {}
