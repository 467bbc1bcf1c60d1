package dev.weft.engine.family;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Lets a mapper remember the steps of earlier searches, for a caller that maps much the same design again and again.
 * A key holds all that its step depends on, so a memo changes how long a search takes and not what it finds. Any thread
 * may use it. When it is full, what was used longest ago is forgotten.
 */
public final class Memo {
    private static final long DEFAULT_CAPACITY = 64L << 20;

    private final long capacity;
    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private long used;

    private record Entry(Object value, long bytes) {}

    public Memo() {
        this(DEFAULT_CAPACITY);
    }

    /** The capacity is in bytes, as {@link #keep} is told them. */
    public Memo(long capacity) {
        this.capacity = capacity;
    }

    public synchronized <T> Optional<T> recall(Object key, Class<T> type) {
        return Optional.ofNullable(entries.get(key)).map(entry -> type.cast(entry.value()));
    }

    /**
     * Remembers a value. Neither it nor the key may change afterwards.
     *
     * @param bytes about how much memory the two take
     */
    public synchronized void keep(Object key, Object value, long bytes) {
        if (bytes > capacity) {
            return;
        }
        Entry replaced = entries.put(key, new Entry(value, bytes));
        used += bytes - (replaced == null ? 0 : replaced.bytes());
        Iterator<Entry> oldestFirst = entries.values().iterator();
        while (used > capacity) {
            used -= oldestFirst.next().bytes();
            oldestFirst.remove();
        }
    }
}
