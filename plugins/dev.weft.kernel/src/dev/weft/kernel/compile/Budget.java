package dev.weft.kernel.compile;

import dev.weft.kernel.tree.Faults;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;

/** Counts the loop iterations of running code in batches, and polls for cancellation between them. */
final class Budget {
    /** About as many iterations lie between two polls. A power of two. */
    static final int BATCH = 1 << 16;

    private final long limit;
    private final Cancellation cancellation;
    private long iterations;
    private long nextPoll = BATCH;

    Budget(long limit, Cancellation cancellation) {
        this.limit = limit;
        this.cancellation = cancellation;
    }

    /** Whether a run of so many iterations can do without counting. */
    boolean isNegligible(long count) {
        return count <= Math.min(BATCH, limit);
    }

    /** Starts another run. The polls keep their pace. */
    void restart() {
        nextPoll -= iterations;
        iterations = 0;
    }

    /** Refuses a loop before it starts, if its trips of at least so many iterations are sure to pass the limit. */
    void expect(long trips, long weight, Location loop) {
        if (iterations + trips * weight > limit) {
            throw Faults.tooManyIterations(limit, loop);
        }
    }

    void count(int done) {
        iterations += done;
        if (iterations >= nextPoll) {
            nextPoll = iterations + BATCH;
            cancellation.check();
        }
    }

    /** Admits an iteration of a {@code while} loop, and gives its number. Only whole batches are counted. */
    int admit(int done, Location loop) {
        Faults.requireEnd(done, loop);
        if ((done + 1 & BATCH - 1) == 0) {
            count(BATCH);
        }
        return done + 1;
    }
}
