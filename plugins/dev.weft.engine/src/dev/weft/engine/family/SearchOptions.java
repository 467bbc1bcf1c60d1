package dev.weft.engine.family;

import dev.weft.model.source.Cancellation;
import java.time.Duration;
import java.util.Optional;

/**
 * What steers a mapper. The same seed gives the same mapping, unless the time limit cuts the search.
 *
 * @param timeLimit when it is reached, the best mapping so far is the answer
 * @param memo without one, nothing is remembered from one search to the next
 */
public record SearchOptions(
        long seed, Duration timeLimit, Cancellation cancellation, Optional<Memo> memo, SearchWatch watch) {
    public static final SearchOptions DEFAULT = new SearchOptions(1, Duration.ofSeconds(60), Cancellation.NEVER);

    private static final double NANOS_PER_SECOND = 1e9;
    private static final double LONGEST_LIMIT_SECONDS = 1e8;

    public SearchOptions(long seed, Duration timeLimit, Cancellation cancellation) {
        this(seed, timeLimit, cancellation, Optional.empty(), SearchWatch.NONE);
    }

    public SearchOptions withMemo(Memo kept) {
        return new SearchOptions(seed, timeLimit, cancellation, Optional.of(kept), watch);
    }

    public SearchOptions withTimeLimit(Duration limit) {
        return new SearchOptions(seed, limit, cancellation, memo, watch);
    }

    public SearchOptions withCancellation(Cancellation other) {
        return new SearchOptions(seed, timeLimit, other, memo, watch);
    }

    public SearchOptions withSeed(long other) {
        return new SearchOptions(other, timeLimit, cancellation, memo, watch);
    }

    public SearchOptions withWatch(SearchWatch other) {
        return new SearchOptions(seed, timeLimit, cancellation, memo, other);
    }

    /** A time limit as the user gives it. One of years is cut, so that deadlines do not overflow. */
    public static Duration seconds(double limit) {
        return Duration.ofNanos((long) (Math.min(limit, LONGEST_LIMIT_SECONDS) * NANOS_PER_SECOND));
    }
}
