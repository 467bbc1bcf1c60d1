package dev.weft.family.network.modules;

import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.network.NetworkRun;
import dev.weft.interconnect.Agenda;
import dev.weft.interconnect.Interconnect;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.run.BodyRun;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Location;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of an application: the engine, the workers and the host, and what they share. */
final class Chip {
    private final Floorplan floorplan;
    private final Application application;
    private final Interconnect interconnect;
    private final Cancellation cancellation;
    private final Agenda agenda = new Agenda();
    private final Registry registry = new Registry();
    private final Map<Integer, EngineTile> engineTiles = new LinkedHashMap<>();
    private final Map<ModuleKind, Deque<BodyRun>> spareRuns = new HashMap<>();
    private final Mail mail;
    private final DeviceMemory memory;
    private final Scheduler scheduler;
    private final Storage storage;
    private final Directory directory;
    private final List<Worker> workers;
    private final HostTile host;

    Chip(Floorplan floorplan, Application application, Interconnect interconnect, Cancellation cancellation) {
        this.floorplan = floorplan;
        this.application = application;
        this.interconnect = interconnect;
        this.cancellation = cancellation;
        mail = new Mail(floorplan.network(), interconnect, agenda, application);
        memory = new DeviceMemory(floorplan.engine(), application.location());
        scheduler = new Scheduler(this, tileOf(Service.SCHEDULER));
        storage = new Storage(this, tileOf(Service.STORAGE));
        directory = new Directory(this, tileOf(Service.DIRECTORY));
        workers = floorplan.workers().stream()
                .map(terminal -> new Worker(this, new Station(floorplan.nameOf(terminal), terminal, mail)))
                .toList();
        Station hostStation =
                new Station(Service.HOST.toString(), floorplan.terminals().get(Service.HOST), mail);
        host = new HostTile(this, hostStation, registry.addFirst(application.host()));
    }

    private EngineTile tileOf(Service service) {
        return engineTiles.computeIfAbsent(
                floorplan.terminals().get(service), terminal -> new EngineTile(this, terminal));
    }

    /** Runs until nothing is ready, running or under way, and gives what the host has received. */
    Map<String, Tensor> run(NetworkRun run, Map<String, Tensor> inputs) {
        load();
        workers.forEach(Worker::ask);
        host.start(application.kernel(), inputs);
        Interconnect.Receiver receiver = mail::receive;
        while (!agenda.isEmpty() || !interconnect.isIdle()) {
            if (interconnect.isIdle() && agenda.nextCycle() > now()) {
                interconnect.skipTo(agenda.nextCycle());
            }
            agenda.runUntil(now());
            run.step(receiver);
        }
        run.audit().ifPresent(fault -> {
            throw new IllegalStateException(fault);
        });
        new Standstill(this).requireEnd();
        return host.outputs();
    }

    /** Puts what exists from the start into device memory. The caches start empty. */
    private void load() {
        application.modules().values().forEach(scheduler::load);
        application.modules().keySet().stream()
                .filter(kind -> !kind.isTemplate())
                .map(registry::addFirst)
                .forEach(scheduler::load);
        registry.instances().forEach(directory::load);
        Location place = application.location();
        application.signals().forEach((driver, sinks) -> {
            Signal signal = registry.createSignal(place);
            storage.load(signal);
            Stream.concat(Stream.of(driver), sinks.stream())
                    .forEach(end -> directory.join(
                            signal, registry.first(end.module(), place).port(end.slot()), place));
        });
    }

    void request(Fetch fetch) {
        fetch.tile().send(Message.REQ_SIGNAL, directory.station(), fetch.port(), () -> directory.request(fetch));
    }

    /** Instances keep nothing in their code between runs, so they share it. */
    BodyRun borrowRun(ModuleKind kind) {
        Deque<BodyRun> spare = spareRuns.computeIfAbsent(kind, any -> new ArrayDeque<>());
        return spare.isEmpty() ? new BodyRun(codeOf(kind).program(), cancellation) : spare.pop();
    }

    void returnRun(ModuleKind kind, BodyRun run) {
        spareRuns.get(kind).push(run);
    }

    ModuleCode codeOf(ModuleKind kind) {
        return application.modules().get(kind);
    }

    <T> T setting(SettingKey<T> key) {
        return floorplan.engine().get(key);
    }

    long now() {
        return interconnect.now();
    }

    Floorplan floorplan() {
        return floorplan;
    }

    Agenda agenda() {
        return agenda;
    }

    Registry registry() {
        return registry;
    }

    Mail mail() {
        return mail;
    }

    DeviceMemory memory() {
        return memory;
    }

    Scheduler scheduler() {
        return scheduler;
    }

    Storage storage() {
        return storage;
    }

    Directory directory() {
        return directory;
    }

    List<Worker> workers() {
        return workers;
    }

    HostTile host() {
        return host;
    }

    Collection<EngineTile> engineTiles() {
        return engineTiles.values();
    }
}
