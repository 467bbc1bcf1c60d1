package dev.weft.family.array.mapper.exact;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Switches.Trait;
import dev.weft.family.array.mapper.problem.Loop;
import dev.weft.family.array.mapper.problem.Region;
import dev.weft.family.array.mapper.problem.Wiring;
import dev.weft.family.array.mapper.problem.Wiring.Claim;
import dev.weft.family.array.mapper.problem.Wiring.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A {@link Wiring} seen backwards, and completed so that it admits every route that a mapping may need.
 *
 * <p>The wiring lacks one legal start: a crossbar's result that is in a register already in its own cycle. That takes
 * the write port a cycle earlier, and leaves on a link as a passing value, so it matters with ports and turnarounds.
 */
final class Network {
    private final Region region;
    private final Wiring wiring;
    private final int hopsPerCycle;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Integer, List<Node>> links = new HashMap<>();

    /** A place where a value can be in a cycle. Node p is the fresh result of PE p. */
    static final class Node {
        final int number;
        final Place place;
        final int pe;
        final Claim[] claims;

        /** The nodes that lead here in the same cycle. */
        final List<Node> now = new ArrayList<>();

        /** Those that lead here from the cycle before. */
        final List<Node> before = new ArrayList<>();

        /** The range of links crossed in this cycle that a value here must be told apart by. */
        int fewestHops = Integer.MAX_VALUE;

        int mostHops = -1;

        private boolean leadsToLink;

        private Node(int number, Place place, int pe, Claim[] claims) {
            this.number = number;
            this.place = place;
            this.pe = pe;
            this.claims = claims;
        }

        /** The links that a value crosses to get here from the node before. */
        int hop() {
            return place == Place.LINK ? 1 : 0;
        }
    }

    Network(Loop loop) {
        region = loop.region();
        wiring = loop.wiring();
        hopsPerCycle = Math.min(region.fabric().hopsPerCycle(), Math.max(1, region.linkCount()));
        Arrays.stream(wiring.nodes()).forEach(node -> add(node.place(), node.pe(), node.claims()));
        for (int number = 0; number < wiring.nodes().length; number++) {
            Node node = nodes.get(number);
            Arrays.stream(wiring.nodes()[number].now())
                    .forEach(next -> nodes.get(next).now.add(node));
            Arrays.stream(wiring.nodes()[number].later())
                    .forEach(next -> nodes.get(next).before.add(node));
            if (node.place == Place.LINK) {
                links.computeIfAbsent(wiring.nodes()[number].owner(), any -> new ArrayList<>())
                        .add(node);
            }
        }
        Fabric fabric = region.fabric();
        if (region.switched() && fabric.has(Trait.READS_OWN_RESULT)) {
            List.copyOf(nodes).stream()
                    .filter(node -> node.place == Place.REGISTER)
                    .forEach(this::admitResults);
        }
        countHops();
    }

    private Node add(Place place, int pe, Claim[] claims) {
        nodes.add(new Node(nodes.size(), place, pe, claims));
        return nodes.get(nodes.size() - 1);
    }

    private void admitResults(Node registers) {
        Node result = nodes.get(registers.pe);
        for (Node port : registers.before) {
            if (port.place == Place.PORT && port.now.contains(result)) {
                Node earlier = add(
                        Place.PORT,
                        port.pe,
                        Arrays.stream(port.claims)
                                .map(claim -> new Claim(claim.resource(), claim.offset() - 1, claim.amount()))
                                .toArray(Claim[]::new));
                earlier.now.add(result);
                registers.now.add(earlier);
                return;
            }
        }
        if (region.fabric().has(Trait.LINK_TURNAROUND)) {
            registers.now.add(result);
        }
    }

    private void countHops() {
        for (Node node : nodes) {
            if (node.place == Place.RESULT || !node.before.isEmpty()) {
                widen(node, node.hop());
            }
        }
        boolean changed = true;
        while (changed) {
            changed = false;
            for (Node node : nodes) {
                for (Node source : node.now) {
                    if (source.mostHops >= 0 && source.fewestHops + node.hop() <= hopsPerCycle) {
                        changed |= widen(node, source.fewestHops + node.hop());
                        changed |= widen(node, Math.min(hopsPerCycle, source.mostHops + node.hop()));
                    }
                    changed |= !source.leadsToLink && (node.leadsToLink || node.hop() > 0);
                    source.leadsToLink |= node.leadsToLink || node.hop() > 0;
                }
            }
        }
        for (Node node : nodes) {
            node.fewestHops = node.leadsToLink && node.mostHops >= 0 ? node.fewestHops : node.mostHops;
        }
    }

    private static boolean widen(Node node, int hops) {
        boolean changed = hops < node.fewestHops || hops > node.mostHops;
        node.fewestHops = Math.min(node.fewestHops, hops);
        node.mostHops = Math.max(node.mostHops, hops);
        return changed;
    }

    List<Node> nodes() {
        return nodes;
    }

    int hopsPerCycle() {
        return hopsPerCycle;
    }

    /** Whether the node is one of the wiring's. The others are ports, which are no steps of a route. */
    boolean isWired(Node node) {
        return node.number < wiring.nodes().length;
    }

    /** The nodes from which an operation on the PE can read a value. */
    List<Node> inputs(int pe) {
        return IntStream.range(0, wiring.nodes().length)
                .filter(node -> region.hops(nodes.get(node).pe, pe) <= wiring.nodes()[node].reach())
                .mapToObj(nodes::get)
                .toList();
    }

    List<Node> nodesOfLink(int link) {
        return links.get(link);
    }

    /** The fewest cycles from a result on one PE to its use on another, or {@link Region#NO_PATH}. */
    int travel(int from, int to) {
        int hops = region.hops(from, to);
        if (hops == 0) {
            return region.fabric().switches().ownResultDelay();
        }
        return hops == Region.NO_PATH ? hops : Region.travel(hops, region.fabric());
    }

    /** How many values the array holds at once. A live value is in one of these places in every cycle. */
    long storage() {
        return nodes.stream()
                .filter(node -> node.place != Place.PORT)
                .mapToInt(node -> node.claims[0].resource())
                .distinct()
                .mapToLong(resource -> wiring.resources()[resource].capacity())
                .sum();
    }
}
