package dev.weft.formats.morpher;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Directed connections between ports, each of which carries one value in a cycle. */
final class Wires {
    private final Map<String, Set<String>> targets = new LinkedHashMap<>();
    private final Map<String, Set<String>> drivers = new LinkedHashMap<>();

    void connect(String from, String to) {
        if (!from.equals(to)) {
            targets.computeIfAbsent(from, any -> new LinkedHashSet<>()).add(to);
            drivers.computeIfAbsent(to, any -> new LinkedHashSet<>()).add(from);
        }
    }

    Set<String> targets(String port) {
        return targets.getOrDefault(port, Set.of());
    }

    Set<String> drivers(String port) {
        return drivers.getOrDefault(port, Set.of());
    }

    /** The ports that drive another. */
    Set<String> ports() {
        return targets.keySet();
    }

    boolean joinsAll(Collection<String> from, Collection<String> to) {
        return from.stream().allMatch(port -> targets(port).containsAll(to));
    }

    /** With the ports themselves. */
    Set<String> downstream(Collection<String> ports) {
        return reached(ports, this::targets);
    }

    Set<String> upstream(Collection<String> ports) {
        return reached(ports, this::drivers);
    }

    private static Set<String> reached(Collection<String> starts, Function<String, Set<String>> next) {
        Set<String> reached = new LinkedHashSet<>(starts);
        for (Deque<String> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            next.apply(open.pop()).stream().filter(reached::add).forEach(open::add);
        }
        return reached;
    }

    /**
     * The wires from some ports to others, without the ports between them that limit nothing: one with a single driver
     * or a single target can carry whatever that one does. Each port that is left between is a real bottleneck.
     */
    Wires between(Set<String> sources, Set<String> sinks) {
        Set<String> live = downstream(sources);
        live.retainAll(upstream(sinks));
        Wires kept = new Wires();
        for (String from : live) {
            targets(from).stream()
                    .filter(to -> live.contains(to) && !sources.contains(to) && !sinks.contains(from))
                    .forEach(to -> kept.connect(from, to));
        }
        live.removeAll(sources);
        live.removeAll(sinks);
        for (Deque<String> open = new ArrayDeque<>(live); !open.isEmpty(); ) {
            String port = open.pop();
            if (live.contains(port)
                    && (kept.drivers(port).size() <= 1 || kept.targets(port).size() <= 1)) {
                live.remove(port);
                open.addAll(kept.drivers(port));
                open.addAll(kept.targets(port));
                kept.bypass(port);
            }
        }
        return kept;
    }

    private void bypass(String port) {
        List<String> before = List.copyOf(drivers(port));
        List<String> after = List.copyOf(targets(port));
        before.forEach(from -> targets.get(from).remove(port));
        after.forEach(to -> drivers.get(to).remove(port));
        drivers.remove(port);
        targets.remove(port);
        before.forEach(from -> after.forEach(to -> connect(from, to)));
    }
}
