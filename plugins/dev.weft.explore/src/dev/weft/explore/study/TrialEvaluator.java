package dev.weft.explore.study;

import dev.weft.engine.study.Measurement;
import dev.weft.engine.study.StudyPlan;
import dev.weft.engine.study.Trial;

/** Measures the trials that the store does not have. As many threads call it at once as the exploration has jobs. */
@FunctionalInterface
public interface TrialEvaluator {
    /** On the calling thread. */
    TrialEvaluator LOCAL = (study, trial) -> trial.measure();

    /**
     * Another machine gives the same answer if it opens the study from the same files, and prepares the trial's choices
     * and seed. Whatever this throws ends the exploration.
     */
    Measurement evaluate(StudyPlan study, Trial trial);

    /** How many trials it can take at once just now, where that is more than the exploration's jobs. */
    default int capacity() {
        return 0;
    }
}
