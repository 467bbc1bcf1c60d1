package dev.weft.kernel.run;

import dev.weft.kernel.loop.PipelinedLoop;

/** Hardware that runs the pipelined loops of a kernel for its {@link Host}. */
public interface Accelerator {
    /** Stands for the trip count of a {@code while} loop. */
    long UNTIL_BRANCH = -1;

    /** One loop, ready to run any number of times. */
    interface LoadedLoop {
        /**
         * Runs at least one iteration.
         *
         * @param invariants the values of {@link PipelinedLoop#invariants()} on this entry
         * @return the values of {@link PipelinedLoop#results()} after the last iteration
         */
        long[] run(long tripCount, long[] invariants);
    }

    /** Prepares a loop to run on the arrays of a frame. */
    LoadedLoop load(PipelinedLoop loop, Frame frame);
}
