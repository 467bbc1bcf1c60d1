package dev.weft.family.network.modules;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which terminal of a network does what.
 *
 * @param engine the settings of the execution engine
 * @param workers the terminals that run modules, the nearest to the scheduler first
 */
record Floorplan(Network network, Settings engine, Map<Service, Integer> terminals, List<Integer> workers) {
    /** What no tile says that it serves goes to the most central ones, and the host to the most remote. */
    static Floorplan of(Network network, Component engine) {
        RouterGraph graph = network.graph();
        Map<Service, Integer> terminals = named(network);
        List<Integer> free = new ArrayList<>(IntStream.range(0, graph.terminals())
                .filter(terminal -> !terminals.containsValue(terminal))
                .boxed()
                .toList());
        int tiles = engine.settings().get(ModuleVocabulary.TILES);
        long[] remoteness = remoteness(graph);
        free.sort(Comparator.comparingLong(terminal -> remoteness[graph.routerOf(terminal)]));
        List<Integer> engineTiles = new ArrayList<>(terminals.entrySet().stream()
                .filter(entry -> entry.getKey() != Service.HOST)
                .map(Map.Entry::getValue)
                .distinct()
                .toList());
        for (Service service : List.of(Service.SCHEDULER, Service.STORAGE, Service.DIRECTORY)) {
            if (!terminals.containsKey(service)) {
                if (engineTiles.size() < tiles) {
                    engineTiles.add(take(free, 0, engine));
                }
                terminals.put(service, engineTiles.get(engineTiles.size() - 1));
            }
        }
        Optional<Location> stated = engine.settings().locate(ModuleVocabulary.TILES);
        if (stated.isPresent() && engineTiles.size() != tiles) {
            throw new ModelException(
                    stated.get(), "`tiles` is " + tiles + ", but `serves` puts the engine on " + engineTiles.size());
        }
        if (!terminals.containsKey(Service.HOST)) {
            terminals.put(Service.HOST, take(free, free.size() - 1, engine));
        }
        if (free.isEmpty()) {
            throw tooSmall(engine);
        }
        int[] distances = graph.distancesTo(graph.routerOf(terminals.get(Service.SCHEDULER)));
        free.sort(Comparator.comparingInt(terminal -> distances[graph.routerOf(terminal)]));
        return new Floorplan(network, engine.settings(), terminals, List.copyOf(free));
    }

    private static Map<Service, Integer> named(Network network) {
        RouterGraph graph = network.graph();
        Map<Service, Integer> terminals = new LinkedHashMap<>();
        for (int router = 0; router < graph.routers(); router++) {
            Settings tile = network.tileAt(router).orElseThrow().settings();
            for (Service service : new LinkedHashSet<>(tile.get(ModuleVocabulary.SERVES))) {
                Location place = tile.locate(ModuleVocabulary.SERVES).orElseThrow();
                if (graph.terminalsAt(router) == 0) {
                    throw new ModelException(place, "a tile without a terminal cannot serve");
                }
                Integer other = terminals.put(service, graph.firstTerminal(router));
                if (other != null) {
                    throw new ModelException(
                            place,
                            "there is one " + service + ", but both " + graph.describe(graph.routerOf(other)) + " and "
                                    + graph.describe(router) + " serve as it");
                }
            }
        }
        return terminals;
    }

    /** The hops to each router from all terminals. */
    private static long[] remoteness(RouterGraph graph) {
        long[] sums = new long[graph.routers()];
        Arrays.setAll(sums, router -> {
            int[] distances = graph.distancesTo(router);
            return IntStream.range(0, graph.routers())
                    .mapToLong(other -> (long) distances[other] * graph.terminalsAt(other))
                    .sum();
        });
        return sums;
    }

    private static int take(List<Integer> free, int position, Component engine) {
        if (free.isEmpty()) {
            throw tooSmall(engine);
        }
        return free.remove(position);
    }

    private static ModelException tooSmall(Component engine) {
        return new ModelException(
                engine.location(), "the engine and the host leave no tile to run modules; make the grid larger");
    }

    /** "tile 1, 2", with the terminal's number if the router has several. */
    String nameOf(int terminal) {
        RouterGraph graph = network.graph();
        int router = graph.routerOf(terminal);
        return "tile " + graph.describe(router)
                + (graph.terminalsAt(router) > 1 ? "." + (terminal - graph.firstTerminal(router)) : "");
    }
}
