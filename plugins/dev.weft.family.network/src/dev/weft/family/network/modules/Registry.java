package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The instances and signals that exist, by the numbers that code knows them by. No number is used twice. */
final class Registry {
    /** Bounds the simulator's memory: an instance counts once, and once more for each port and variable. */
    private static final int MOST_LIVE = 1 << 18;

    private final Map<Long, Instance> instances = new LinkedHashMap<>();
    private final Map<Long, Signal> signals = new HashMap<>();
    private final Map<ModuleKind, Instance> firsts = new HashMap<>();
    private int numbers;
    private int live;
    private int created;

    Instance addFirst(ModuleKind kind) {
        firsts.put(kind, add(kind, true, new long[0], kind.part().location()));
        return firsts.get(kind);
    }

    Instance create(ModuleKind kind, long[] arguments, Location place) {
        created++;
        return add(kind, false, arguments, place);
    }

    private Instance add(ModuleKind kind, boolean isFirst, long[] arguments, Location place) {
        count(1 + kind.slots(), place);
        Instance instance = new Instance(kind, ++numbers, isFirst, arguments);
        instances.put((long) numbers, instance);
        return instance;
    }

    Signal createSignal(Location place) {
        count(1, place);
        Signal signal = new Signal(++numbers);
        signals.put((long) numbers, signal);
        return signal;
    }

    private void count(int more, Location place) {
        live += more;
        if (live > MOST_LIVE) {
            throw new ModelException(
                    place,
                    "at most " + MOST_LIVE
                            + " instances, ports and signals exist at once; destroy those that are done");
        }
    }

    void remove(Instance instance) {
        instances.remove((long) instance.number());
        live -= 1 + instance.kind().slots();
    }

    void remove(Signal signal) {
        signals.remove((long) signal.number());
        live--;
    }

    boolean has(Instance instance) {
        return instances.containsKey((long) instance.number());
    }

    boolean has(Signal signal) {
        return signals.containsKey((long) signal.number());
    }

    Instance first(ModuleKind kind, Location place) {
        if (!has(firsts.get(kind))) {
            throw new ModelException(place, Wording.quote(kind.name()) + " has been destroyed");
        }
        return firsts.get(kind);
    }

    Instance instance(long number, Location place) {
        return Optional.ofNullable(instances.get(number))
                .filter(instance -> !instance.kind().isHost())
                .orElseThrow(() -> missing("instance", number, "create", place));
    }

    Signal signal(long number, Location place) {
        return Optional.ofNullable(signals.get(number)).orElseThrow(() -> missing("signal", number, "signal", place));
    }

    private static ModelException missing(String what, long number, String maker, Location place) {
        return new ModelException(
                place,
                "there is no " + what + " " + number + ": it was destroyed, or " + Wording.quote(maker)
                        + " did not give this number");
    }

    Collection<Instance> instances() {
        return instances.values();
    }

    int created() {
        return created;
    }
}
