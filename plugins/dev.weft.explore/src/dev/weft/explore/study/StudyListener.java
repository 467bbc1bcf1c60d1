package dev.weft.explore.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.study.StudyPlan;

/** Hears of a study while it runs, always on one thread. */
public interface StudyListener {
    StudyListener NONE = (study, point, progress) -> {};

    default void started(StudyPlan study, Progress progress) {}

    /** How the study could run better on this machine. It is no part of the result, which is the same on any. */
    default void advised(StudyPlan study, String advice) {}

    /** Points come in the order in which they finish, each after it has been stored. */
    void finished(StudyPlan study, StudyPoint point, Progress progress);

    /** Also after a fault or a cancellation. */
    default void ended(StudyPlan study) {}
}
