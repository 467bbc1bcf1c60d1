package dev.weft.family.network.modules;

import dev.weft.engine.family.Settings;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** The addresses and the banks of the memory behind the engine's caches. Lines are dealt over the banks. */
final class DeviceMemory {
    static final int LINE = 64;
    private static final int ALIGNMENT = 8;

    private final int capacity;
    private final int cycles;
    private final long[] bankFreeAt;
    private final Location place;
    private final Map<Integer, Deque<Region>> freed = new HashMap<>();
    private long end;

    /** Some bytes in a row. */
    record Region(long address, int bytes) {
        long firstLine() {
            return address / LINE;
        }

        long lastLine() {
            return (address + bytes - 1) / LINE;
        }
    }

    DeviceMemory(Settings engine, Location application) {
        capacity = engine.get(ModuleVocabulary.DEVICE_MEMORY);
        cycles = engine.get(ModuleVocabulary.MEMORY_CYCLES);
        bankFreeAt = new long[engine.get(ModuleVocabulary.MEMORY_BANKS)];
        place = application;
    }

    /** Sizes above a line are rounded up to a power of two, so that values of any length find freed room. */
    Region allocate(int bytes) {
        int size = sizeClass(bytes);
        Deque<Region> spare = freed.get(size);
        if (spare != null && !spare.isEmpty()) {
            return new Region(spare.pop().address(), Math.max(1, bytes));
        }
        if (end + size > capacity) {
            throw new ModelException(
                    place,
                    "code, instances and unread values have filled the " + capacity
                            + " bytes of the device memory; raise `device_memory`");
        }
        end += size;
        return new Region(end - size, Math.max(1, bytes));
    }

    void free(Region region) {
        freed.computeIfAbsent(sizeClass(region.bytes()), any -> new ArrayDeque<>())
                .push(region);
    }

    private static int sizeClass(int bytes) {
        return bytes > LINE
                ? Integer.highestOneBit(bytes - 1) << 1
                : (Math.max(1, bytes) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    }

    /** Gives the cycle in which the line's bank has done with it. */
    long access(long line, long cycle) {
        int bank = (int) (line % bankFreeAt.length);
        bankFreeAt[bank] = Math.max(bankFreeAt[bank], cycle) + cycles;
        return bankFreeAt[bank];
    }
}
