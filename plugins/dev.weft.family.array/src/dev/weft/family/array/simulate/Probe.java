package dev.weft.family.array.simulate;

/** Watches a loop on the array. All values are read from the simulated hardware. */
public interface Probe {
    /** An operation issues in this cycle, and will give a result. */
    void issued(int operation, long iteration, long result);

    /** A link or a register has a value in this cycle. */
    void holds(Reading reading, long value);

    /** Ends a cycle, counted from the loop's entry, and returns whether to go on. */
    boolean endCycle(long cycle);
}
