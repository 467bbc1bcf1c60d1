package dev.weft.family.array.mapper.clique;

import dev.weft.family.array.mapping.Step;

/**
 * A reading of a value, by its consumer or by a copy.
 *
 * @param via the step in which the value waits: OUTPUT for none, REGISTER or SHARED
 * @param pe the reader
 * @param cost of all that it adds to the clique
 */
record Tap(Holder holder, Step.Kind via, int pe, int time, int cost) {}
