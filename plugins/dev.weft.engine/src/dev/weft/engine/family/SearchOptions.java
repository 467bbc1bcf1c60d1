package dev.weft.engine.family;

import dev.weft.model.source.Cancellation;
import java.time.Duration;

/**
 * What steers a mapper. The same seed gives the same mapping, unless the time limit cuts the search.
 *
 * @param timeLimit when it is reached, the best mapping so far is the answer
 */
public record SearchOptions(long seed, Duration timeLimit, Cancellation cancellation) {
    public static final SearchOptions DEFAULT = new SearchOptions(1, Duration.ofSeconds(60), Cancellation.NEVER);

    private static final double NANOS_PER_SECOND = 1e9;
    private static final double LONGEST_LIMIT_SECONDS = 1e8;

    /** A time limit as the user gives it. One of years is cut, so that deadlines do not overflow. */
    public static Duration seconds(double limit) {
        return Duration.ofNanos((long) (Math.min(limit, LONGEST_LIMIT_SECONDS) * NANOS_PER_SECOND));
    }
}
