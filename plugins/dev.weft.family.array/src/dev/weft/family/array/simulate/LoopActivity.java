package dev.weft.family.array.simulate;

import java.util.Arrays;

/**
 * What a loop's operations did over all its entries, by their indices.
 *
 * @param issued how often each issued, with the iterations that a {@code while} started in vain
 * @param withheld how often a store issued and did not write
 */
public record LoopActivity(long[] issued, long[] withheld) {
    static LoopActivity none(int operations) {
        return new LoopActivity(new long[operations], new long[operations]);
    }

    /** One iteration in which every store writes. */
    public static LoopActivity once(int operations) {
        LoopActivity activity = none(operations);
        Arrays.fill(activity.issued, 1);
        return activity;
    }
}
