package dev.weft.family.dataflow.launch.compile;

import java.util.Set;

/**
 * What the compiler must keep to.
 *
 * @param nodes the most instructions of a HyperOp
 * @param inputs the most inputs of one
 * @param reach how many HyperOps ahead a value may be sent. Each that has an operand holds a line of the scheduler
 * @param predicated the most operations of an `if` that stays inside a HyperOp
 * @param inlines whether calls are inlined, or else launched
 * @param splits whether code that passes the limits is cut further
 * @param units the functions that are one instruction
 */
public record CompileOptions(
        int nodes, int inputs, int reach, int predicated, boolean inlines, boolean splits, Set<String> units) {}
