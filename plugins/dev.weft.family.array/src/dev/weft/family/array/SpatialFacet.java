package dev.weft.family.array;

/** Purely spatial mapping, in which each PE keeps one operation or passes one value on. */
final class SpatialFacet implements Facet {}
