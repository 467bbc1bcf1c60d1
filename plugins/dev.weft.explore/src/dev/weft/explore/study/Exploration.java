package dev.weft.explore.study;

import dev.weft.engine.study.StudyPlan;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * How studies are run, beyond what a request says of any design.
 *
 * @param jobs how many trials run at once; no result depends on it
 * @param store the folder in which results are kept
 * @param fresh whether to evaluate again what the store has
 * @param adjustment changes a study's plan before it runs, but not its knobs, goals or constraints
 */
public record Exploration(
        int jobs,
        Optional<Path> store,
        boolean fresh,
        UnaryOperator<StudyPlan> adjustment,
        StudyListener listener,
        TrialEvaluator evaluator) {
    /** On all cores of this machine, with no store. */
    public static Exploration local() {
        return new Exploration(
                Runtime.getRuntime().availableProcessors(),
                Optional.empty(),
                false,
                plan -> plan,
                StudyListener.NONE,
                TrialEvaluator.LOCAL);
    }

    public Exploration withJobs(int count) {
        return new Exploration(count, store, fresh, adjustment, listener, evaluator);
    }

    public Exploration withStore(Path folder, boolean evaluateAgain) {
        return new Exploration(jobs, Optional.of(folder), evaluateAgain, adjustment, listener, evaluator);
    }

    public Exploration withAdjustment(UnaryOperator<StudyPlan> change) {
        return new Exploration(jobs, store, fresh, change, listener, evaluator);
    }

    public Exploration withListener(StudyListener other) {
        return new Exploration(jobs, store, fresh, adjustment, other, evaluator);
    }

    public Exploration withEvaluator(TrialEvaluator other) {
        return new Exploration(jobs, store, fresh, adjustment, listener, other);
    }
}
