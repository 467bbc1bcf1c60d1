package dev.weft.family.array.simulate;

import dev.weft.model.source.Cancellation;
import java.util.Optional;

/**
 * Clocks a configured array. It steps through the contexts, moves values between cells as they say, and enables each
 * operation from its first iteration to its last, which gives the prologue and the epilogue.
 */
final class Sequencer {
    private static final int POLL_MASK = 0xFFFF;

    private final Configuration configuration;
    private final Configuration.Context[] contexts;
    private final Cancellation cancellation;
    private final long[] cells;
    private final long[] pipelines;
    private final long[] latched;
    private final int depth;
    private final PhysicalRegisters registers;
    private final boolean hasFiles;
    private int clock;

    /** The function units. */
    interface Datapath {
        /** Issues an operation, whose operands are in the cells, and returns its result. */
        long execute(int operation, long iteration, long[] cells);

        /** Ends a cycle, and returns how many iterations there are to be. */
        long clockEdge();
    }

    Sequencer(Configuration configuration, PhysicalRegisters registers, Cancellation cancellation) {
        this.registers = registers;
        hasFiles = configuration.files().registers() > 0;
        this.configuration = configuration;
        this.cancellation = cancellation;
        contexts = configuration.contexts().toArray(Configuration.Context[]::new);
        depth = configuration.pipelineDepth();
        cells = new long[configuration.cells()];
        latched = new long[configuration.cells()];
        pipelines = new long[configuration.pipelines() * depth];
    }

    /** Runs until the last iteration is complete, and returns how many cycles that took. */
    long run(Datapath datapath, Optional<Probe> probe) {
        return run(
                probe.isEmpty()
                        ? datapath
                        : new ProbedDatapath(datapath, cells, configuration.readings(), probe.get()));
    }

    private long run(Datapath datapath) {
        long iterations = datapath.clockEdge();
        long cycles = 0;
        for (long round = 0; ; round++) {
            for (int index = 0; index < contexts.length; index++) {
                Configuration.Context context = contexts[index];
                if (hasFiles) {
                    registers.beginCycle(index, cells);
                }
                issue(context, datapath, round, iterations);
                iterations = datapath.clockEdge();
                latch(context);
                if (hasFiles) {
                    registers.endCycle(index, cells);
                }
                cycles++;
                if (index == configuration.lastContext() && round - configuration.lastStage() >= iterations - 1) {
                    return cycles;
                }
            }
        }
    }

    private void issue(Configuration.Context context, Datapath datapath, long round, long iterations) {
        for (Configuration.Copy wire : context.wires()) {
            cells[wire.to()] = cells[wire.from()];
        }
        for (Configuration.Issue issue : context.issues()) {
            long iteration = round - issue.stage();
            if (iteration >= 0 && iteration < iterations) {
                pipelines[due(issue.pipeline(), issue.latency())] =
                        datapath.execute(issue.operation(), iteration, cells);
            }
        }
        for (Configuration.Copy move : context.moves()) {
            pipelines[due(move.to(), 1)] = cells[move.from()];
        }
    }

    private void latch(Configuration.Context context) {
        for (Configuration.Copy latch : context.latches()) {
            latched[latch.to()] = cells[latch.from()];
        }
        for (Configuration.Copy latch : context.latches()) {
            cells[latch.to()] = latched[latch.to()];
        }
        for (Configuration.Copy completion : context.completions()) {
            cells[completion.to()] = pipelines[due(completion.from(), 1)];
        }
        if ((++clock & POLL_MASK) == 0) {
            cancellation.check();
        }
    }

    /** The place in a PE's pipeline of the result that is due some cycles from now. */
    private int due(int pipeline, int cycles) {
        return pipeline * depth + (clock + cycles & depth - 1);
    }
}
