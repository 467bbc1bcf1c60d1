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
}
