package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.mapper.exact.Network.Node;
import dev.weft.family.array.mapper.problem.Layout;
import dev.weft.family.array.mapper.route.Way;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** Picks a tree from the nodes at which a solution has one value. They may be more than it needs. */
final class WayFinder {
    private final Network network;
    private final Layout layout;
    private final int origin;
    private final Stop[][] stops;

    /**
     * @param cycle counted from the result
     * @param hops the links crossed in that cycle
     * @param length the stops before it
     */
    private record Stop(Node node, int cycle, int hops, int length, Stop previous) {}

    WayFinder(Network network, Layout layout, int value, ValueModel model, Solver.Answer answer) {
        this.network = network;
        this.layout = layout;
        origin = layout.completion(value);
        int first = layout.slot(layout.time(value)) + origin - layout.time(value);
        stops = new Stop[model.last() - first + 1][network.nodes().size()];
        stops[0][layout.pe(value)] = new Stop(network.nodes().get(layout.pe(value)), 0, 0, 0, null);
        for (int cycle = 0; cycle < stops.length; cycle++) {
            int inWindow = first + cycle;
            reach(
                    cycle,
                    network.nodes().stream()
                            .filter(node -> answer.holds(model.presence(node, inWindow)))
                            .toList());
        }
    }

    /** Gives each node the origin that leaves it the most links to cross in the cycle, and then the shortest. */
    private void reach(int cycle, List<Node> present) {
        for (Node node : cycle == 0 ? List.<Node>of() : present) {
            node.before.forEach(source -> offer(stops[cycle - 1][source.number], node, cycle));
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Node node : present) {
                for (Node source : node.now) {
                    changed |= offer(stops[cycle][source.number], node, cycle);
                }
            }
        }
    }

    private boolean offer(Stop source, Node node, int cycle) {
        if (source == null) {
            return false;
        }
        int hops = node.hop() + (source.cycle == cycle ? source.hops : 0);
        Stop known = stops[cycle][node.number];
        boolean better = hops <= network.hopsPerCycle()
                && (known == null || hops < known.hops || hops == known.hops && source.length + 1 < known.length);
        if (better) {
            stops[cycle][node.number] = new Stop(node, cycle, hops, source.length + 1, source);
        }
        return better;
    }

    Way way(int edge) {
        Stop[] inTime = stops[layout.deadline(edge) - origin];
        Stop end = network.inputs(layout.pe(layout.loop().to(edge))).stream()
                .map(input -> inTime[input.number])
                .filter(stop -> stop != null)
                .min(Comparator.comparingInt(Stop::length))
                .orElseThrow();
        Deque<Stop> way = new ArrayDeque<>();
        // A stop may have found a better origin since the next was reached from it.
        for (Stop stop = end; stop.previous != null; stop = stops[stop.previous.cycle][stop.previous.node.number]) {
            if (network.isWired(stop.node)) {
                way.addFirst(stop);
            }
        }
        return new Way(
                way.stream().mapToInt(stop -> stop.node.number).toArray(),
                way.stream().mapToInt(Stop::cycle).toArray());
    }
}
