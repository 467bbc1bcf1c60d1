package dev.weft.family.array.mapper.route;

import dev.weft.family.array.mapper.problem.Shortage;

/** The record of a negotiation's conflicts, from which a failure is explained. */
public final class Conflicts {
    private final long[] byShortage = new long[Shortage.values().length];
    private final long[] byOperation;
    private final int load;
    private int milestone = Integer.MAX_VALUE;
    private int fewest = Integer.MAX_VALUE;

    Conflicts(int operations, int load) {
        this.load = load;
        byOperation = new long[operations];
    }

    void add(Shortage shortage) {
        byShortage[shortage.ordinal()]++;
    }

    void involve(int operation) {
        byOperation[operation]++;
    }

    /** Notes how many conflicts a round has left. Returns whether that is clearly fewer than at the last progress. */
    boolean noteRemaining(int count) {
        boolean progress = count < milestone - milestone / 16;
        milestone = progress ? count : milestone;
        fewest = Math.min(fewest, count);
        return progress;
    }

    /** What the first layout and its routes asked of the scarcest kind of resource, in percent of all there is. */
    public int load() {
        return load;
    }

    /** The fewest conflicts that any round left. */
    public int fewest() {
        return fewest;
    }

    /** How many conflicts of this kind the rounds left, in all. */
    public long over(Shortage shortage) {
        return byShortage[shortage.ordinal()];
    }

    /** In how many rounds the operation, or one of its edges, was in conflict. */
    public long involving(int operation) {
        return byOperation[operation];
    }

    /** The fewest conflicts as a multiple of what a little more luck would have cleared; 0 for a near miss. */
    public int remoteness() {
        return (fewest - 1) / (2 + byOperation.length / 48);
    }
}
