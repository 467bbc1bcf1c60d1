package dev.weft.explore.study;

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
        long done, long reused, long planned, boolean mayEndEarly, Duration elapsed, Optional<Duration> remaining) {}
