package dev.weft.family.array.simulate;

import dev.weft.family.array.mapping.Step;

/**
 * A place where a probe finds a value in the cycle of a route's step.
 *
 * @param register which of the PE's registers, from 0, for a step that is in one
 * @param cell in the configuration
 */
public record Reading(int producer, Step step, int register, int cell) {}
