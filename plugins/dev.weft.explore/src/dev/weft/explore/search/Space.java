package dev.weft.explore.search;

import java.util.List;

/** The designs to choose from, numbered from 0, with all that is known of them before any is evaluated. */
public interface Space {
    List<Knob> knobs();

    /** How many designs there are, those that {@link #admits} refuses included. */
    long size();

    /** The level of each knob in a design. */
    int[] levels(long design);

    /** Whether a design meets the constraints on the knobs. No other design is evaluated or paid for. */
    default boolean admits(long design) {
        return true;
    }

    /** A free estimate of an objective, to be minimised or maximised like it, or NaN. Only mining asks for it. */
    default double estimate(long design, int objective) {
        return Double.NaN;
    }
}
