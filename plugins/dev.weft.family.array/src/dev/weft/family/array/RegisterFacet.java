package dev.weft.family.array;

/** Register files with rotating and fixed parts, and the memory buses of rows. */
final class RegisterFacet implements Facet {}
