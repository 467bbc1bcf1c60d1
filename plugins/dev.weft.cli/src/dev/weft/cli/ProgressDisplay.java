package dev.weft.cli;

import dev.weft.engine.result.StudyPoint;
import dev.weft.engine.study.StudyPlan;
import dev.weft.explore.study.Progress;
import dev.weft.explore.study.StudyListener;
import java.io.PrintWriter;
import java.time.Duration;

/** Shows how far a study is: in a terminal as one line that changes, and elsewhere as a line now and then. */
final class ProgressDisplay implements StudyListener {
    private static final Duration TERMINAL_PAUSE = Duration.ofMillis(100);
    private static final Duration LOG_PAUSE = Duration.ofSeconds(5);

    private final PrintWriter err;
    private final boolean isTerminal;
    private Duration nextLine = Duration.ZERO;
    private int shownWidth;

    ProgressDisplay(PrintWriter err, boolean isTerminal) {
        this.err = err;
        this.isTerminal = isTerminal;
    }

    @Override
    public void advised(StudyPlan study, String advice) {
        err.println(study.name() + ": " + advice);
    }

    @Override
    public void started(StudyPlan study, Progress progress) {
        // A table is mostly searched before a line about it could be read.
        nextLine = study.table().isPresent() ? Duration.ofSeconds(1) : Duration.ZERO;
        if (study.table().isEmpty()) {
            show(study, progress);
        }
    }

    @Override
    public void finished(StudyPlan study, StudyPoint point, Progress progress) {
        if (progress.elapsed().compareTo(nextLine) >= 0
                && (isTerminal || progress.remaining().isPresent())) {
            nextLine = progress.elapsed().plus(isTerminal ? TERMINAL_PAUSE : LOG_PAUSE);
            show(study, progress);
        }
    }

    @Override
    public void ended(StudyPlan study) {
        if (isTerminal) {
            replaceLine("");
            err.print('\r');
            err.flush();
        }
    }

    private void show(StudyPlan study, Progress progress) {
        String line = study.name() + ": " + progress.inWords();
        if (isTerminal) {
            replaceLine(line);
        } else {
            err.println(line);
        }
        err.flush();
    }

    private void replaceLine(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, shownWidth - line.length())));
        shownWidth = line.length();
    }
}
