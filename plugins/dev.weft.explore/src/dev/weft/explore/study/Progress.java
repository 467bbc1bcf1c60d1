package dev.weft.explore.study;

import dev.weft.model.source.Wording;
import java.time.Duration;
import java.util.Optional;

/**
 * How far a study has come.
 *
 * @param reused how many of those that are done came from the store
 * @param mayEndEarly whether fewer may be evaluated than are planned
 * @param remaining unknown until a few designs have been evaluated
 */
public record Progress(
        long done, long reused, long planned, boolean mayEndEarly, Duration elapsed, Optional<Duration> remaining) {
    /** As in {@code 3 of 10 designs, about 4 s remaining}. */
    public String inWords() {
        return done + " of " + (mayEndEarly ? "at most " : "") + Wording.count(planned, "design")
                + (reused == 0 ? "" : " (" + reused + " from the store)")
                + remaining
                        .filter(time -> done < planned)
                        .map(time -> (mayEndEarly ? ", up to " : ", about ") + inWords(time) + " remaining")
                        .orElse("");
    }

    private static String inWords(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return time.toMinutes() > 0
                ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
                : Math.max(1, time.toSeconds()) + " s";
    }
}
