package dev.weft.family.network.directory;

/**
 * The directory of each router. Times are in cycles.
 *
 * @param corruption the chance that an entry is damaged just before it is read
 */
public record DirectoryDesign(
        int entries,
        int stages,
        int ramPorts,
        boolean bypass,
        boolean merging,
        int timeout,
        double corruption,
        int addressBits) {
    /** The valid bits, tags and core numbers of all directories. */
    public long bits(int homes, int cores) {
        long slots = (long) homes * entries;
        long tags = -Math.floorDiv(-(1L << addressBits), slots);
        return slots * (1 + bitsFor(tags) + bitsFor(cores));
    }

    private static int bitsFor(long values) {
        return Long.SIZE - Long.numberOfLeadingZeros(values - 1);
    }
}
