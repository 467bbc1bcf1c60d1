package dev.weft.report;

import dev.weft.report.scene.Scene;

/** A recording of a simulation's first cycles, or of all of them. */
public interface Playback {
    /** At least 1. */
    int cycles();

    /** Whether the simulation went on after the recording ended. */
    boolean isCut();

    /** A picture of the recording's sheet, with the values of one cycle. */
    Scene scene(Picture picture, int cycle);
}
