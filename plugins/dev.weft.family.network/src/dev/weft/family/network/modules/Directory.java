package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The interconnect directory. It knows which signal each port has, which ports are sensitive and which values wait at
 * each sink. A write that finds a FIFO full is acknowledged only once there is room, which stops its writer.
 */
final class Directory {
    private static final int PORT_BYTES = 4;

    private final Chip chip;
    private final EngineTile tile;
    private final Station station;
    private final int depth;
    private final Map<Port, PortEntry> entries = new HashMap<>();
    private final Map<Instance, DeviceMemory.Region> records = new HashMap<>();

    Directory(Chip chip, EngineTile tile) {
        this.chip = chip;
        this.tile = tile;
        station = tile.stationOf(Service.DIRECTORY);
        depth = chip.setting(ModuleVocabulary.FIFO_DEPTH);
    }

    Station station() {
        return station;
    }

    /** Before the run, and at no cost. */
    void load(Instance instance) {
        records.put(instance, chip.memory().allocate(recordBytes(instance)));
    }

    private static int recordBytes(Instance instance) {
        return PORT_BYTES * instance.kind().slots();
    }

    /** At no cost. */
    PortEntry entry(Port port) {
        return entries.computeIfAbsent(port, PortEntry::new);
    }

    private PortEntry visit(Port port) {
        DeviceMemory.Region record = records.get(port.instance());
        if (record == null) {
            records.put(port.instance(), tile.allocate(recordBytes(port.instance())));
        } else {
            tile.update(record);
        }
        return entry(port);
    }

    /** At no cost. */
    void join(Signal signal, Port port, Location place) {
        Set<Signal> signals = entry(port).signals();
        if (signals.contains(signal)) {
            return;
        }
        if (!signals.isEmpty() && !port.instance().kind().isMerged(port.slot())) {
            throw new ModelException(
                    place,
                    Wording.quote(port) + " has a signal already; disconnect or destroy that"
                            + (port.isSink() ? ", or list the port in `merged`" : ""));
        }
        signal.add(port, place);
        signals.add(signal);
    }

    /** Like the other changes, it does nothing if a message to destroy has come first. */
    void connect(Signal signal, Port port, Location place) {
        if (chip.registry().has(signal) && chip.registry().has(port.instance())) {
            visit(port);
            join(signal, port, place);
        }
    }

    void disconnect(Signal signal, Port port) {
        if (chip.registry().has(port.instance())) {
            visit(port).signals().remove(signal);
            signal.remove(port);
        }
    }

    void destroy(Signal signal) {
        if (chip.registry().has(signal)) {
            Stream.concat(signal.driver().stream(), signal.sinks().stream())
                    .toList()
                    .forEach(port -> disconnect(signal, port));
            chip.registry().remove(signal);
            Storage storage = chip.storage();
            station.send(Message.DESTROY_SIGNAL, storage.station(), signal, () -> storage.destroy(signal));
        }
    }

    void destroy(Instance instance) {
        List<Update> unread = new ArrayList<>();
        for (Port port : instance.ports()) {
            PortEntry entry = visit(port);
            entry.signals().forEach(signal -> signal.remove(port));
            while (!entry.fifo().isEmpty()) {
                release(take(entry), unread);
            }
            entries.remove(port);
        }
        chip.memory().free(records.remove(instance));
        chip.registry().remove(instance);
        if (!unread.isEmpty()) {
            Storage storage = chip.storage();
            int bytes = Message.WORD_BYTES * unread.size();
            station.send(Message.DISCARD, storage.station(), instance, bytes, () -> unread.forEach(storage::discard));
        }
    }

    /** Values that already wait at a port trigger its module when it becomes sensitive. */
    void setSensitive(Port port, boolean sensitive) {
        if (chip.registry().has(port.instance())) {
            PortEntry entry = visit(port);
            entry.setSensitive(sensitive);
            int waiting = sensitive && !port.isHeld() ? entry.unclaimed() : 0;
            entry.addClaims(waiting);
            trigger(Stream.generate(() -> port).limit(waiting).toList());
        }
    }

    void notifyOf(Update update) {
        Port driver = update.driver();
        Optional<Signal> signal = visit(driver).signals().stream().findFirst();
        Collection<Port> sinks =
                driver.isState() ? List.of(driver) : signal.map(Signal::sinks).orElse(Set.of());
        List<Update> stale = new ArrayList<>();
        List<Port> triggered = new ArrayList<>();
        for (Port sink : sinks) {
            if (enqueue(update, sink, stale)) {
                triggered.add(sink);
            }
        }
        if (sinks.isEmpty()) {
            stale.add(update);
        }
        Storage storage = chip.storage();
        station.send(Message.NOTIFY_SIGNAL_UPDATE, storage.station(), update, () -> {
            storage.record(signal);
            stale.forEach(storage::discard);
        });
        trigger(triggered);
        acknowledgeIfRoom(update, 0);
        for (Port sink : sinks) {
            PortEntry entry = entry(sink);
            Optional<Fetch> waiter = entry.waiter();
            entry.setWaiter(Optional.empty());
            waiter.ifPresent(fetch -> hand(entry, fetch));
        }
    }

    /** Returns whether the value starts the sink's module. */
    private boolean enqueue(Update update, Port sink, List<Update> stale) {
        PortEntry entry = visit(sink);
        update.addReaders(1);
        if (sink.isHeld()) {
            if (!entry.fifo().isEmpty()) {
                release(entry.fifo().remove(), stale);
            }
            entry.fifo().add(update);
            return entry.isSensitive();
        }
        if (entry.fifo().size() < depth) {
            entry.fifo().add(update);
        } else {
            entry.overflow().add(update);
            update.addFullSinks(1);
        }
        boolean triggers = entry.isSensitive() && entry.waiter().isEmpty();
        entry.addClaims(triggers ? 1 : 0);
        return triggers;
    }

    private static void release(Update update, List<Update> unwanted) {
        if (update.addReaders(-1) == 0) {
            unwanted.add(update);
        }
    }

    private void trigger(List<Port> ports) {
        if (!ports.isEmpty()) {
            Scheduler scheduler = chip.scheduler();
            station.send(
                    Message.TRIGGER_MODULE,
                    scheduler.station(),
                    ports.size() == 1 ? ports.get(0) : ports,
                    Message.WORD_BYTES * ports.size(),
                    () -> scheduler.trigger(ports));
        }
    }

    private void acknowledgeIfRoom(Update update, int freedSinks) {
        if (update.addFullSinks(-freedSinks) == 0) {
            station.send(Message.ACKNOWLEDGE, update.writer().station(), update, update.accepted());
        }
    }

    void request(Fetch fetch) {
        Port port = fetch.port();
        PortEntry entry = visit(port);
        if (port.isHeld()) {
            if (entry.fifo().isEmpty()) {
                fetch.answer(station, Contents.NOTHING);
            } else {
                forward(fetch, entry.fifo().element(), false);
            }
        } else if (fetch.reason() == Fetch.Reason.TRIGGER) {
            entry.addClaims(-1);
            hand(entry, fetch);
        } else if (entry.isSensitive() && fetch.reason() == Fetch.Reason.READ) {
            throw new ModelException(
                    fetch.place(),
                    Wording.quote(port) + " is sensitive, so each of its values starts the module and none is left"
                            + " to `read`");
        } else if (entry.isSensitive()) {
            fetch.answer(station, Contents.NOTHING);
        } else if (entry.unclaimed() > 0) {
            hand(entry, fetch);
        } else {
            entry.setWaiter(Optional.of(fetch));
        }
    }

    private void hand(PortEntry entry, Fetch fetch) {
        Update update = take(entry);
        forward(fetch, update, update.addReaders(-1) == 0);
    }

    private Update take(PortEntry entry) {
        if (!entry.overflow().isEmpty()) {
            Update admitted = entry.overflow().remove();
            entry.fifo().add(admitted);
            acknowledgeIfRoom(admitted, 1);
        }
        return entry.fifo().remove();
    }

    private void forward(Fetch fetch, Update update, boolean isLastReader) {
        Storage storage = chip.storage();
        station.send(Message.REQ_SIGNAL, storage.station(), fetch.port(), () -> {
            storage.serve(fetch, update);
            if (isLastReader) {
                storage.discard(update);
            }
        });
    }
}
