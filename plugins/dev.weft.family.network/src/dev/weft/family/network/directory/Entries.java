package dev.weft.family.network.directory;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The direct-mapped entries of all homes. With R homes of E entries, address w has home {@code w mod R}, index
 * {@code w / R mod E} and tag {@code w / (R E)}, so {@code w mod (R E)} names its entry among all.
 */
final class Entries {
    static final int NOBODY = -1;

    private final int[] tags;
    private final int[] holders;

    Entries(int homes, int entries) {
        tags = new int[homes * entries];
        holders = new int[tags.length];
        Arrays.fill(holders, NOBODY);
    }

    /** The terminal of the core that is recorded for an address, or {@link #NOBODY}. */
    int holderOf(int address) {
        int entry = address % tags.length;
        return tags[entry] == address / tags.length ? holders[entry] : NOBODY;
    }

    void record(int address, int holder) {
        tags[address % tags.length] = address / tags.length;
        holders[address % tags.length] = holder;
    }

    /** Makes an address's entry name any core, and as often as not gives it a tag that matches. */
    void corrupt(int address, int[] cores, SplittableRandom random) {
        record(address, cores[random.nextInt(cores.length)]);
        tags[address % tags.length] ^= random.nextInt(2);
    }
}
