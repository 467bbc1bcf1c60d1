package dev.weft.explore.remote;

import java.nio.file.Path;

/** Machines that each hand their messages to a {@link TrialServer}. Many threads use it at once. */
public interface Cluster {
    /** Puts a file, under its own name, in each server's folder before any later message. It must not change. */
    void share(Path file);

    /** Waits for some server's answer. Whatever this throws ends the exploration. */
    String ask(String message);

    /** How many messages it can work on at once just now. */
    int cores();
}
