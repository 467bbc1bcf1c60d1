package dev.weft.family.network.modules;

import dev.weft.model.syntax.Block;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Moves instances from wait to ready to run and back, first come first served. An instance runs once for each trigger,
 * and never twice at a time. A tile that has nothing to do is served before one that asks ahead.
 */
final class Scheduler {
    private static final int INSTANCE_BYTES = 8;

    private final Chip chip;
    private final EngineTile tile;
    private final Station station;
    private final Map<Instance, Entry> entries = new HashMap<>();
    private final Map<Block, DeviceMemory.Region> code = new HashMap<>();
    private final Set<Entry> ready = new LinkedHashSet<>();
    private final Set<Worker> asking = new LinkedHashSet<>();
    private final Map<Worker, Integer> unfinished = new HashMap<>();
    private final Map<Worker, Block> lastCode = new HashMap<>();

    private static final class Entry {
        private final Instance instance;
        private final DeviceMemory.Region record;
        private final BitSet prefetched = new BitSet();
        private final Queue<Optional<Port>> triggers = new LinkedList<>();
        private Worker worker;
        private boolean isDoomed;
        private long readySince;

        Entry(Instance instance, DeviceMemory.Region record) {
            this.instance = instance;
            this.record = record;
        }
    }

    Scheduler(Chip chip, EngineTile tile) {
        this.chip = chip;
        this.tile = tile;
        station = tile.stationOf(Service.SCHEDULER);
    }

    Station station() {
        return station;
    }

    /** Before the run, and at no cost. */
    void load(ModuleCode module) {
        code.computeIfAbsent(module.source(), any -> chip.memory().allocate((int) module.bytes()));
    }

    /** Before the run, and at no cost. */
    void load(Instance instance) {
        add(instance, chip.memory().allocate(INSTANCE_BYTES));
    }

    void create(Instance instance) {
        add(instance, tile.allocate(INSTANCE_BYTES + argumentBytes(instance)));
        dispatch();
    }

    static int argumentBytes(Instance instance) {
        ModuleKind kind = instance.kind();
        return (int) kind.scalarState().stream()
                .limit(instance.arguments().length)
                .mapToLong(slot -> Contents.bytesOf(kind.slot(slot).type()))
                .sum();
    }

    private void add(Instance instance, DeviceMemory.Region record) {
        Entry entry = new Entry(instance, record);
        ModuleKind kind = instance.kind();
        IntStream.range(0, kind.slots()).filter(kind::isPrefetched).forEach(entry.prefetched::set);
        entries.put(instance, entry);
        if (kind.part().settings().get(ModuleVocabulary.STARTS)) {
            entry.triggers.add(Optional.empty());
            advance(entry);
        }
    }

    /** Nothing, if the instance has been destroyed while the message was under way. */
    private Optional<Entry> visit(Instance instance) {
        Optional<Entry> entry = Optional.ofNullable(entries.get(instance));
        entry.ifPresent(found -> tile.update(found.record));
        return entry;
    }

    void setPrefetched(Port port, boolean prefetched) {
        visit(port.instance()).ifPresent(entry -> entry.prefetched.set(port.slot(), prefetched));
    }

    void trigger(List<Port> ports) {
        for (Port port : ports) {
            visit(port.instance()).ifPresent(entry -> {
                entry.triggers.add(Optional.of(port));
                advance(entry);
            });
        }
        dispatch();
    }

    void destroy(Instance instance) {
        visit(instance).ifPresent(entry -> {
            entry.isDoomed = true;
            advance(entry);
        });
    }

    void finish(Instance instance) {
        Entry entry = visit(instance).orElseThrow();
        unfinished.merge(entry.worker, -1, Integer::sum);
        entry.worker = null;
        advance(entry);
        dispatch();
    }

    void ask(Worker worker) {
        asking.add(worker);
        dispatch();
    }

    private void advance(Entry entry) {
        if (entry.worker != null) {
            return;
        }
        if (entry.isDoomed) {
            Instance instance = entry.instance;
            ready.remove(entry);
            entries.remove(instance);
            chip.memory().free(entry.record);
            Directory directory = chip.directory();
            station.send(Message.DESTROY_MODULE, directory.station(), instance, () -> directory.destroy(instance));
        } else if (!entry.triggers.isEmpty() && ready.add(entry)) {
            entry.readySince = chip.now();
        }
    }

    private void dispatch() {
        while (!ready.isEmpty() && !asking.isEmpty()) {
            Entry entry = ready.iterator().next();
            entry.worker = asking.stream()
                    .filter(worker -> unfinished.getOrDefault(worker, 0) == 0)
                    .findFirst()
                    .orElse(asking.iterator().next());
            ready.remove(entry);
            asking.remove(entry.worker);
            unfinished.merge(entry.worker, 1, Integer::sum);
            hand(entry, entry.worker);
        }
    }

    private void hand(Entry entry, Worker worker) {
        tile.update(entry.record);
        Instance instance = entry.instance;
        List<Port> listed = new ArrayList<>(
                entry.prefetched.stream().mapToObj(instance::port).toList());
        if (!instance.kind().state().isEmpty()) {
            listed.add(instance.port(Port.STATE));
        }
        Activation activation = new Activation(instance, entry.triggers.remove(), listed, entry.readySince);
        ModuleCode module = chip.codeOf(instance.kind());
        boolean needsCode = lastCode.put(worker, module.source()) != module.source();
        station.send(
                Message.RES_FETCH_MODULE,
                worker.station(),
                instance,
                Message.WORD_BYTES * listed.size() + argumentBytes(instance),
                () -> worker.prefetch(activation, needsCode));
        if (needsCode) {
            tile.read(code.get(module.source()));
            station.send(Message.MODULE_INSTANCE, worker.station(), instance, (int) module.bytes(), worker::arrive);
        }
    }

    boolean isReady(Instance instance) {
        return ready.contains(entries.get(instance));
    }
}
