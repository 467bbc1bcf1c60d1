package dev.weft.family.dataflow.partition;

import java.util.stream.IntStream;

/** Cuts a HyperOp into parts, each for one compute element (CE). */
@FunctionalInterface
public interface Partitioner {
    /** Fills one part after another, in the order of the nodes. */
    Partitioner IN_ORDER = (dag, limits) ->
            IntStream.range(0, dag.size()).map(node -> node / limits.capacity()).toArray();

    /**
     * What the hardware is like.
     *
     * @param capacity the instructions that a CE holds
     * @param parts the CEs that a HyperOp may take. The compiler splits one that is given more
     * @param pipeline the cycles between dependent instructions in one CE
     * @param banks the instruction memories, each of which loads one part at a time
     */
    record Limits(int capacity, int parts, int pipeline, int banks) {}

    /** The part of each node. Parts are numbered from 0, and a number may be left out. */
    int[] partOf(Dag dag, Limits limits);
}
