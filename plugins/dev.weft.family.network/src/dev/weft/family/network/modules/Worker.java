package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import java.util.Optional;

/** A tile that runs modules. One half of its scratch-pad holds the current module, and the other takes the next. */
final class Worker {
    private final Chip chip;
    private final Station station;
    private final OutputQueue outputs;
    private final boolean prefetches;
    private Activation current;
    private Activation next;
    /** The messages that the next module still waits for. */
    private int missing;

    private long askedAt;
    private long busyCycles;
    private long activations;
    private long latencySum;

    Worker(Chip chip, Station station) {
        this.chip = chip;
        this.station = station;
        outputs = new OutputQueue(chip, station);
        prefetches = chip.setting(ModuleVocabulary.PREFETCHING);
    }

    void ask() {
        askedAt = chip.now();
        Scheduler scheduler = chip.scheduler();
        station.send(Message.REQ_FETCH_MODULE, scheduler.station(), "", () -> scheduler.ask(this));
    }

    void prefetch(Activation activation, boolean needsCode) {
        next = activation;
        missing = 1 + activation.listed().size() + (needsCode ? 1 : 0);
        activation.listed().forEach(port -> fetchInput(activation, port, this::arrive));
        arrive();
    }

    /** Fetches a value that a module needs in order to start. */
    private void fetchInput(Activation activation, Port port, Runnable then) {
        Fetch.Reason reason =
                activation.trigger().filter(port::equals).isPresent() ? Fetch.Reason.TRIGGER : Fetch.Reason.LISTED;
        Location module = port.instance().kind().part().location();
        chip.request(new Fetch(port, reason, station, module, contents -> {
            activation.inputs().put(port, contents);
            then.run();
        }));
    }

    void arrive() {
        if (--missing == 0) {
            latencySum += chip.now() - Math.max(askedAt, next.readySince());
            swapIfReady();
        }
    }

    private void swapIfReady() {
        if (current != null || next == null || missing > 0) {
            return;
        }
        current = next;
        next = null;
        activations++;
        if (prefetches) {
            ask();
        }
        Runnable start = () -> new Execution(chip, this, current).start();
        current.trigger()
                .filter(port -> !current.inputs().containsKey(port))
                .ifPresentOrElse(port -> fetchInput(current, port, start), start);
    }

    /** Keeps the processor busy. */
    void compute(long cycles, Runnable then) {
        busyCycles += cycles;
        chip.agenda().at(chip.now() + cycles, then);
    }

    /** The tile goes on at once. The instance may run again only when its writes are in their FIFOs. */
    void finish() {
        Instance instance = current.instance();
        Scheduler scheduler = chip.scheduler();
        current = null;
        if (!prefetches) {
            ask();
        }
        outputs.flush();
        outputs.when(
                () -> outputs.isSettled(instance),
                () -> station.send(
                        Message.MODULE_DONE, scheduler.station(), instance, () -> scheduler.finish(instance)));
        swapIfReady();
    }

    Station station() {
        return station;
    }

    OutputQueue outputs() {
        return outputs;
    }

    Optional<Instance> current() {
        return Optional.ofNullable(current).map(Activation::instance);
    }

    Optional<Instance> next() {
        return Optional.ofNullable(next).map(Activation::instance);
    }

    long busyCycles() {
        return busyCycles;
    }

    long activations() {
        return activations;
    }

    long latencySum() {
        return latencySum;
    }
}
