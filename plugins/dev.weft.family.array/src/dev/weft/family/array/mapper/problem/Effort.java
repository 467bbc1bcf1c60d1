package dev.weft.family.array.mapper.problem;

import dev.weft.engine.family.SearchOptions;
import dev.weft.model.source.Cancellation;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Counts the search's work, in steps of roughly equal cost. Every decision to give up rests on this count, so that it
 * is the same on any machine; the clock can only end the search as a whole.
 */
public final class Effort {
    private static final long POLL_INTERVAL = 20_000;

    private final SearchOptions options;
    private final LongSupplier clock;
    private final long start;
    private final Duration limit;
    private long spent;
    private long nextPoll = POLL_INTERVAL;

    /** Unwinds the search when the time limit is reached. */
    public static final class TimeUp extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TimeUp() {
            super(null, null, false, false);
        }
    }

    /** The clock counts nanoseconds. */
    public Effort(SearchOptions options, LongSupplier clock) {
        this(options, clock, clock.getAsLong(), options.timeLimit());
    }

    private Effort(SearchOptions options, LongSupplier clock, long start, Duration limit) {
        this.options = options;
        this.clock = clock;
        this.start = start;
        this.limit = limit;
    }

    /** A count of its own for a step of the search, whose time is up once so much of the whole limit has passed. */
    public Effort until(int percent) {
        return new Effort(
                options, clock, start, options.timeLimit().dividedBy(100).multipliedBy(percent));
    }

    /** A count of its own for work that may run on another thread, and that can also be called off by itself. */
    public Effort fork(Cancellation calledOff) {
        Cancellation outer = options.cancellation();
        return new Effort(
                options.withCancellation(() -> outer.isCancelled() || calledOff.isCancelled()), clock, start, limit);
    }

    /** Records work, and now and then throws if the search is cancelled or out of time. */
    public void spend(long steps) {
        spent += steps;
        if (spent >= nextPoll) {
            nextPoll = spent + POLL_INTERVAL;
            options.cancellation().check();
            if (Duration.ofNanos(clock.getAsLong() - start).compareTo(limit) >= 0
                    || options.watch().wantsResult()) {
                throw new TimeUp();
            }
        }
    }

    public long spent() {
        return spent;
    }
}
