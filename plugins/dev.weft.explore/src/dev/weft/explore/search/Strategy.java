package dev.weft.explore.search;

/** How the designs to evaluate are chosen. */
public enum Strategy {
    /** Every design, in order. */
    EXHAUSTIVE,
    /** A seeded sample without replacement. */
    RANDOM,
    /** Transductive experimental design: a sample that represents the space, chosen from the knobs alone. */
    TED,
    /** Adaptive threshold non-Pareto elimination: learns from each batch what to evaluate next. */
    ATNE
}
