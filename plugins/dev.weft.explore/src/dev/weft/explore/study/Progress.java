package dev.weft.explore.study;

import java.time.Duration;
import java.util.Optional;
/**
 * How far a study has come.
 *
 * @param reused how many of those that are done came from the store
 * @param mayEndEarly whether fewer may be evaluated than are planned
 */
public record Progress(long done, long reused, long planned, boolean mayEndEarly, Duration elapsed) {
    /** At the pace of the designs that had to be evaluated; unknown until there is one. */
    public Optional<Duration> remaining() {
        return done == reused
                ? Optional.empty()
                : Optional.of(elapsed.dividedBy(done - reused).multipliedBy(Math.max(0, planned - done)));
    }
}
