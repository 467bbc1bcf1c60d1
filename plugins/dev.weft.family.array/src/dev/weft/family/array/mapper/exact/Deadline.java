package dev.weft.family.array.mapper.exact;

import dev.weft.engine.family.SearchOptions;
import java.time.Duration;
import java.util.function.LongSupplier;

/** The end of a search, by the clock or by the user. Nothing else in the search depends on the clock. */
final class Deadline {
    private final SearchOptions options;
    private final LongSupplier clock;
    private final long start;

    /** Unwinds the search when the time limit is reached. */
    static final class Passed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Passed() {
            super(null, null, false, false);
        }
    }

    /** The clock counts nanoseconds. */
    Deadline(SearchOptions options, LongSupplier clock) {
        this.options = options;
        this.clock = clock;
        start = clock.getAsLong();
    }

    /** Throws if the search is cancelled or out of time. */
    void check() {
        options.cancellation().check();
        if (Duration.ofNanos(clock.getAsLong() - start).compareTo(options.timeLimit()) >= 0) {
            throw new Passed();
        }
    }
}
