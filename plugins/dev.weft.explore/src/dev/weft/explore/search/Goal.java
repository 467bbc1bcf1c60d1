package dev.weft.explore.search;

/** Which way an objective is better. */
public enum Goal {
    MINIMIZE,
    MAXIMIZE;

    /** The value, turned so that larger is better. */
    double gain(double value) {
        // Adding zero turns -0.0, which sorts below 0.0, into 0.0.
        return (this == MAXIMIZE ? value : -value) + 0.0;
    }
}
