package dev.weft.family.dataflow.offload.run;

import java.util.Arrays;
import java.util.List;

/** Says how long each access takes. It keeps the tags of a direct-mapped cache, if there is one, and no data. */
public final class MemoryTiming {
    private static final long EMPTY = -1;

    private final Hardware.Ports ports;
    private final List<SlowData> slow;
    private final long[] tags;
    private final long[] filledAt;

    /** Bytes whose accesses have a latency of their own, and pass the cache by. */
    public record SlowData(int address, int size, int latency) {}

    public MemoryTiming(Hardware.Ports ports, List<SlowData> slow) {
        this.ports = ports;
        this.slow = slow;
        tags = new long[ports.cacheLines()];
        filledAt = new long[tags.length];
        Arrays.fill(tags, EMPTY);
    }

    /** The cycle in which an access ends. */
    long access(int address, long start) {
        for (SlowData data : slow) {
            if (Integer.compareUnsigned(address - data.address(), data.size()) < 0) {
                return start + data.latency();
            }
        }
        if (tags.length == 0) {
            return start + ports.latency();
        }
        long line = Integer.toUnsignedLong(address) / ports.lineBytes();
        int set = (int) (line % tags.length);
        if (tags[set] != line) {
            tags[set] = line;
            filledAt[set] = start + ports.missLatency();
        }
        return Math.max(start + ports.latency(), filledAt[set]);
    }
}
