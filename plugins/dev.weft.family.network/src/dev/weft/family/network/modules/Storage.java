package dev.weft.family.network.modules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The signal storage. It has each value that has been flushed, and knows which tile has any other. */
final class Storage {
    private static final int SIGNAL_BYTES = 8;

    private final Chip chip;
    private final EngineTile tile;
    private final Station station;
    private final Map<Signal, DeviceMemory.Region> records = new HashMap<>();
    private final Map<Update, Stored> values = new HashMap<>();
    /** Values that nothing will read, and whose flush is still to come. */
    private final Set<Update> unwanted = new HashSet<>();

    private record Stored(Contents contents, DeviceMemory.Region region) {}

    Storage(Chip chip, EngineTile tile) {
        this.chip = chip;
        this.tile = tile;
        station = tile.stationOf(Service.STORAGE);
    }

    Station station() {
        return station;
    }

    /** Before the run, and at no cost. */
    void load(Signal signal) {
        records.put(signal, chip.memory().allocate(SIGNAL_BYTES));
    }

    void create(Signal signal) {
        records.put(signal, tile.allocate(SIGNAL_BYTES));
    }

    void destroy(Signal signal) {
        chip.memory().free(records.remove(signal));
    }

    /** Notes that the newest value of a signal is at its writer's tile. */
    void record(Optional<Signal> signal) {
        signal.map(records::get).ifPresent(tile::update);
    }

    /** A flush takes a shorter way than the notice of its write, and may come first. */
    void store(Update update, Contents contents) {
        if (!unwanted.remove(update)) {
            values.put(update, new Stored(contents, tile.allocate(contents.bytes())));
        }
    }

    void serve(Fetch fetch, Update update) {
        Stored stored = values.get(update);
        if (stored == null) {
            OutputQueue writer = update.writer();
            station.send(Message.REQ_SIGNAL, writer.station(), fetch.port(), () -> writer.serve(fetch, update));
        } else {
            tile.read(stored.region());
            fetch.answer(station, stored.contents());
        }
    }

    void discard(Update update) {
        Stored stored = values.remove(update);
        if (stored == null) {
            unwanted.add(update);
        } else {
            chip.memory().free(stored.region());
        }
    }
}
