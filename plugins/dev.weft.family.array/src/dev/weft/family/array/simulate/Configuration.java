package dev.weft.family.array.simulate;

import java.util.List;

/**
 * A mapping as the contents of the configuration memory: what each multiplexer selects in each of the II contexts.
 * The hardware's registers and wires are numbered cells, and it never learns whose value a cell holds.
 *
 * @param contexts by cycle modulo II
 * @param inputCells for each edge that carries a value or an address, the cell that its consumer reads
 * @param pipelineDepth a power of two, above every latency
 * @param lastStage the stage in which the final operation of an iteration completes
 * @param lastContext the context at whose end it does
 * @param readings by context, for probes alone
 * @param files without ports, unless the fabric indexes registers
 */
record Configuration(
        List<Context> contexts,
        int cells,
        int[] inputCells,
        int pipelines,
        int pipelineDepth,
        int lastStage,
        int lastContext,
        List<List<Reading>> readings,
        FilePorts files) {
    /**
     * One cycle, in the order in which it happens.
     *
     * @param wires what drives each link, nearest to its source first
     * @param moves from a cell into a PE's pipeline
     * @param latches from cell to cell, all at once, at the clock edge
     * @param completions from a PE's pipeline into a cell, at the clock edge
     */
    record Context(Copy[] wires, Issue[] issues, Copy[] moves, Copy[] latches, Copy[] completions) {}

    record Copy(int from, int to) {}

    /** The stage says how many iterations the operation lags behind the newest one. */
    record Issue(int operation, int stage, int pipeline, int latency) {}
}
