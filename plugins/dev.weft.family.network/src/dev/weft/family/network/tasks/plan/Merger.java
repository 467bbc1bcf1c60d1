package dev.weft.family.network.tasks.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Merges the core graphs of applications that run in turn (Wang, Sui and Jiang). The largest comes first. Each core of
 * the next goes to a core of its type, or else, lightest first, to the one that leaves the least bandwidth. Of two
 * bonds between the same cores the heavier stays. No two cores of one application come together.
 */
public final class Merger {
    private static final int NONE = -1;

    private final List<Schedule> applications;
    private final boolean sharesTypes;
    private final Map<Integer, List<Integer>> hosts = new TreeMap<>();
    private final List<Sharing.Merge> merges = new ArrayList<>();
    private final Map<String, List<Integer>> coresOfType = new HashMap<>();
    /** For each core, its bonds by their other ends. */
    private final List<Map<Integer, CoreGraph.Bond>> bonds = new ArrayList<>();

    private Merger(List<Schedule> applications, boolean sharesTypes) {
        this.applications = applications;
        this.sharesTypes = sharesTypes;
    }

    /** The budget is the most merges of unlike cores. */
    public static Sharing merge(List<Schedule> applications, int budget) {
        return new Merger(applications, true).run(budget);
    }

    /** Each application keeps its own cores. */
    public static Sharing apart(List<Schedule> applications) {
        return new Merger(applications, false).run(0);
    }

    private Sharing run(int budget) {
        IntStream.range(0, applications.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        index -> -applications.get(index).cores()))
                .forEach(index -> add(index, budget));
        List<CoreGraph.Bond> all = bonds.stream()
                .flatMap(ofCore -> ofCore.values().stream())
                .distinct()
                .sorted(Comparator.comparingLong(CoreGraph.Bond::key))
                .toList();
        return new Sharing(applications, new CoreGraph(bonds.size(), all), List.copyOf(hosts.values()), merges);
    }

    private void add(int application, int budget) {
        CoreGraph graph = applications.get(application).coreGraph();
        List<Optional<String>> types = applications.get(application).types();
        BitSet open = new BitSet();
        open.set(0, bonds.size());
        int[] host = new int[graph.cores()];
        for (int core = 0; core < host.length; core++) {
            host[core] = types.get(core).filter(any -> sharesTypes).map(coresOfType::get).orElse(List.of()).stream()
                    .filter(open::get)
                    .findFirst()
                    .orElse(NONE);
            if (host[core] != NONE) {
                open.clear(host[core]);
            }
        }
        List<List<CoreGraph.Bond>> incident = graph.bondsByCore();
        List<Integer> lightestFirst = IntStream.range(0, host.length)
                .filter(core -> host[core] == NONE)
                .boxed()
                .sorted(Comparator.comparing(graph.traffic()::get))
                .toList();
        for (int core : lightestFirst) {
            if (merges.size() < budget && !open.isEmpty()) {
                host[core] = bestHost(core, incident.get(core), host, open);
                open.clear(host[core]);
                merges.add(new Sharing.Merge(application, core, host[core]));
            }
        }
        for (int core = 0; core < host.length; core++) {
            if (host[core] == NONE) {
                host[core] = bonds.size();
                bonds.add(new HashMap<>());
            }
            int chosen = host[core];
            types.get(core).ifPresent(type -> coresOfType
                    .computeIfAbsent(type, any -> new ArrayList<>())
                    .add(chosen));
        }
        graph.bonds()
                .forEach(bond ->
                        keepHeavier(CoreGraph.Bond.of(host[bond.low()], host[bond.high()], bond.up(), bond.down())));
        hosts.put(application, Arrays.stream(host).boxed().toList());
    }

    /** Where two bonds coincide the lighter is saved, so the least bandwidth is left by the greatest overlap. */
    private int bestHost(int core, List<CoreGraph.Bond> incident, int[] host, BitSet open) {
        Map<Integer, BigDecimal> saved = new TreeMap<>(Map.of(open.nextSetBit(0), BigDecimal.ZERO));
        for (CoreGraph.Bond bond : incident) {
            if (host[bond.other(core)] != NONE) {
                bonds.get(host[bond.other(core)]).forEach((candidate, present) -> {
                    if (open.get(candidate)) {
                        saved.merge(candidate, present.weight().min(bond.weight()), BigDecimal::add);
                    }
                });
            }
        }
        return Collections.max(saved.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private void keepHeavier(CoreGraph.Bond bond) {
        CoreGraph.Bond present = bonds.get(bond.low()).get(bond.high());
        if (present == null || bond.weight().compareTo(present.weight()) > 0) {
            bonds.get(bond.low()).put(bond.high(), bond);
            bonds.get(bond.high()).put(bond.low(), bond);
        }
    }
}
