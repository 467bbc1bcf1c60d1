package dev.weft.cli;

import java.io.PrintWriter;

/** Tells the user of a fault that is not theirs. The stack trace is for those who ask for it. */
final class BugReport {
    private BugReport() {}

    static int print(Throwable bug, PrintWriter err) {
        if (System.getenv("WEFT_TRACE") != null) {
            bug.printStackTrace(err);
        } else {
            err.println("weft: this is a bug in Weft (" + bug
                    + "). Please report it, with the output of a run with WEFT_TRACE=1.");
        }
        return ExitStatus.BUG;
    }
}
