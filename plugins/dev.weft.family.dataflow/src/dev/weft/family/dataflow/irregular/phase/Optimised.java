package dev.weft.family.dataflow.irregular.phase;

import dev.weft.family.dataflow.irregular.fabric.Cost;

/**
 * What an optimiser has done to a layout.
 *
 * @param isCut whether the time limit stopped it
 */
public record Optimised(int exchanges, Cost cost, boolean isCut) {}
