package dev.weft.family.network.modules;

import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the end of an application from a deadlock, once nothing moves. */
final class Standstill {
    private static final int MOST_SHOWN = 12;

    private final Chip chip;
    private final Map<Instance, String> tiles = new HashMap<>();
    private final List<Wait> waits = new ArrayList<>();

    private record Wait(Location place, String text) {}

    Standstill(Chip chip) {
        this.chip = chip;
    }

    /** Throws with who waits for whom, if anyone does. */
    void requireEnd() {
        for (Worker worker : chip.workers()) {
            Stream.concat(worker.current().stream(), worker.next().stream())
                    .forEach(instance -> tiles.put(instance, " on " + worker.station()));
        }
        List<Port> ports = chip.registry().instances().stream()
                .flatMap(instance -> instance.ports().stream())
                .toList();
        ports.stream().filter(port -> !port.instance().kind().isHost()).forEach(this::addWaitsAt);
        for (Worker worker : chip.workers()) {
            worker.current().ifPresent(current -> worker.next()
                    .ifPresent(next -> add(next, " waits for " + Wording.quote(current) + " to end")));
        }
        chip.registry().instances().stream()
                .filter(chip.scheduler()::isReady)
                .forEach(instance -> add(instance, " is ready, and waits for a tile"));
        boolean isDeadlock = !waits.isEmpty();
        ports.stream().filter(port -> port.instance().kind().isHost()).forEach(this::addWaitsAt);
        if (!waits.isEmpty()) {
            throw new ModelException(
                    waits.get(0).place(),
                    (isDeadlock ? "the modules have deadlocked by cycle " : "no module is left to run in cycle ")
                            + chip.now() + ": "
                            + waits.stream().limit(MOST_SHOWN).map(Wait::text).collect(Collectors.joining("; "))
                            + (waits.size() > MOST_SHOWN ? "; and " + (waits.size() - MOST_SHOWN) + " more" : ""));
        }
    }

    private void addWaitsAt(Port port) {
        PortEntry entry = chip.directory().entry(port);
        entry.waiter().ifPresent(fetch -> {
            boolean isHost = port.instance().kind().isHost();
            if (!isHost || chip.host().missingAt(port) > 0) {
                String wanted = isHost ? Wording.count(chip.host().missingAt(port), "more element") : "a value";
                waits.add(new Wait(
                        fetch.place(),
                        nameOf(port.instance()) + " waits for " + wanted + " of "
                                + Wording.quote(port.instance().kind().nameOf(port.slot())) + driversOf(entry)));
            }
        });
        entry.overflow().stream()
                .map(update -> update.driver().instance())
                .distinct()
                .forEach(writer -> add(writer, " waits for room in the FIFO of " + Wording.quote(port)));
    }

    private static String driversOf(PortEntry entry) {
        String drivers = entry.signals().stream()
                .flatMap(signal -> signal.driver().stream())
                .limit(MOST_SHOWN)
                .map(Wording::quote)
                .collect(Collectors.joining(" or "));
        return drivers.isEmpty() ? ", which nothing drives" : " from " + drivers;
    }

    private void add(Instance instance, String predicate) {
        waits.add(new Wait(instance.kind().part().location(), nameOf(instance) + predicate));
    }

    private String nameOf(Instance instance) {
        return instance.kind().isHost() ? "the host" : Wording.quote(instance) + tiles.getOrDefault(instance, "");
    }
}
