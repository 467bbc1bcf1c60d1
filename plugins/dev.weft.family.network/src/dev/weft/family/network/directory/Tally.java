package dev.weft.family.network.directory;

import dev.weft.engine.vocabulary.Metric;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Counts what becomes of reads. Each event is counted where it happens, so the sums check the protocol. */
public final class Tally {
    private final long[] counts = new long[Event.values().length];

    /** Each is a metric of its name. */
    public enum Event {
        READS("The words that cores read through the network."),
        WRITES("The words that cores wrote through the network."),
        MEMORY_READS("The reads that a memory served."),
        DIRECT_READS("The reads that went to a memory without asking a directory."),
        DIRECTORY_HITS("The reads that the core named by a directory served."),
        DIRECTORY_MISSES("The reads for which a directory named no other core."),
        STALE_HITS("The reads for which a directory named a core that lacked the word."),
        MERGED_READS("The reads that a core named by an outstanding register served."),
        MERGE_TIMEOUTS("The reads that waited at another core in vain."),
        DROPPED_LOOKUPS("The reads that lost their port of a directory, and went on to a memory."),
        DROPPED_UPDATES("The updates that lost their port of a directory.");

        private final Metric metric;

        Event(String help) {
            metric = Metric.of(name().toLowerCase(Locale.ROOT), help);
        }

        public Metric metric() {
            return metric;
        }
    }

    public void count(Event event) {
        counts[event.ordinal()]++;
    }

    public long of(Event... events) {
        return Arrays.stream(events).mapToLong(event -> counts[event.ordinal()]).sum();
    }

    public long servedByCores() {
        return of(Event.DIRECTORY_HITS, Event.MERGED_READS);
    }

    /** What does not add up, once all reads have ended. */
    public Optional<String> audit() {
        long sentOn = of(
                Event.DIRECT_READS,
                Event.DIRECTORY_MISSES,
                Event.STALE_HITS,
                Event.MERGE_TIMEOUTS,
                Event.DROPPED_LOOKUPS);
        if (sentOn == of(Event.MEMORY_READS) && sentOn + servedByCores() == of(Event.READS)) {
            return Optional.empty();
        }
        return Optional.of("of " + of(Event.READS) + " reads, cores served " + servedByCores() + " and " + sentOn
                + " were sent on to memories, which served " + of(Event.MEMORY_READS));
    }
}
