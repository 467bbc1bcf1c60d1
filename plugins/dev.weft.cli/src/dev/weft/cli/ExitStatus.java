package dev.weft.cli;

/** What the process tells its caller. */
final class ExitStatus {
    static final int OK = 0;
    static final int MODEL_FAULT = 1;
    static final int USAGE = 2;
    static final int BUG = 70;

    private ExitStatus() {}
}
