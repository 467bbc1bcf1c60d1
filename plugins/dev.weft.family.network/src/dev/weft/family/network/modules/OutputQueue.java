package dev.weft.family.network.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * What a tile has sent out and must still answer for. A written value stays here, where other tiles can ask for it,
 * until the storage has acknowledged its flush; so no request that the storage has forwarded finds it gone.
 */
final class OutputQueue {
    /** The changes to signals and lists that an instance may have under way. */
    private static final int MOST_CHANGES = 16;

    private final Chip chip;
    private final Station station;
    private final int depth;
    private final int capacity;
    private final Map<Update, Contents> kept = new HashMap<>();
    private final List<Update> unflushed = new ArrayList<>();
    private final Map<Port, Integer> unaccepted = new HashMap<>();
    private final Map<Instance, Integer> unanswered = new HashMap<>();
    private final List<Waiter> waiters = new ArrayList<>();
    private int changes;
    private long keptBytes;

    private record Waiter(BooleanSupplier condition, Runnable then) {}

    OutputQueue(Chip chip, Station station) {
        this.chip = chip;
        this.station = station;
        depth = chip.setting(ModuleVocabulary.FIFO_DEPTH);
        capacity = chip.setting(ModuleVocabulary.OUTPUT_QUEUE);
    }

    Station station() {
        return station;
    }

    /** Whether a write can go ahead. If the queue is full, this starts to empty it. */
    boolean makeRoom(Port port) {
        if (keptBytes >= capacity) {
            flush();
        }
        return keptBytes < capacity && unaccepted.getOrDefault(port, 0) < depth;
    }

    void write(Port port, Contents contents) {
        Update update = new Update(port, this, () -> {
            count(unaccepted, port, -1);
            count(unanswered, port.instance(), -1);
            wake();
        });
        count(unaccepted, port, 1);
        count(unanswered, port.instance(), 1);
        kept.put(update, contents);
        keptBytes += Message.WORD_BYTES + contents.bytes();
        unflushed.add(update);
        Directory directory = chip.directory();
        station.send(Message.NOTIFY_SIGNAL_UPDATE, directory.station(), update, () -> directory.notifyOf(update));
    }

    void flush() {
        Storage storage = chip.storage();
        for (Update update : unflushed) {
            Contents contents = kept.get(update);
            station.send(Message.FLUSH_SIGNAL, storage.station(), update, contents.bytes(), () -> {
                storage.store(update, contents);
                storage.station().send(Message.ACKNOWLEDGE, station, update, () -> {
                    keptBytes -= Message.WORD_BYTES + kept.remove(update).bytes();
                    wake();
                });
            });
        }
        unflushed.clear();
    }

    void serve(Fetch fetch, Update update) {
        fetch.answer(station, kept.get(update));
    }

    boolean hasRoomForChange() {
        return changes < MOST_CHANGES;
    }

    /** Sends the directory a change that the instance does not wait for. */
    void change(Instance sender, Message message, Object subject, Runnable effect) {
        Station directory = chip.directory().station();
        changes++;
        count(unanswered, sender, 1);
        station.send(message, directory, subject, () -> {
            effect.run();
            directory.send(Message.ACKNOWLEDGE, station, subject, () -> {
                changes--;
                count(unanswered, sender, -1);
                wake();
            });
        });
    }

    /** Whether the directory has accepted all that an instance has sent from here. */
    boolean isSettled(Instance instance) {
        return !unanswered.containsKey(instance);
    }

    /** Goes on at once, or after the acknowledgement that makes the condition true. */
    void when(BooleanSupplier condition, Runnable then) {
        if (condition.getAsBoolean()) {
            then.run();
        } else {
            waiters.add(new Waiter(condition, then));
        }
    }

    private void wake() {
        List<Waiter> woken = List.copyOf(waiters);
        waiters.clear();
        woken.forEach(waiter -> when(waiter.condition(), waiter.then()));
    }

    private static <K> void count(Map<K, Integer> counts, K key, int more) {
        counts.merge(key, more, (before, added) -> before + added == 0 ? null : before + added);
    }
}
