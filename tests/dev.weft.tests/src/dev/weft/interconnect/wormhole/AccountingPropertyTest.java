package dev.weft.interconnect.wormhole;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Link;
import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.ChannelDependences;
import dev.weft.interconnect.routing.Routing;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Overloads random networks, and keeps books of its own. */
class AccountingPropertyTest {
    private static final int LOADED_CYCLES = 40;
    private static final int LONGEST_PAUSE = 1500;

    private record Sent(int source, int destination, int flits) {}

    private static RouterGraph graph(Random random, boolean needsMesh) {
        int rows = 1 + random.nextInt(5);
        int cols = 2 + random.nextInt(5);
        Set<Link> links = new LinkedHashSet<>();
        if (needsMesh || random.nextBoolean()) {
            links.addAll(Topology.values()[random.nextInt(3)].links(rows, cols));
        } else {
            for (int router = 1; router < rows * cols; router++) {
                for (int other : new int[] {router - 1, random.nextInt(router)}) {
                    links.addAll(List.of(new Link(router, other), new Link(other, router)));
                }
            }
        }
        return new RouterGraph(rows, cols, List.copyOf(links), router -> router == 0 ? 1 : random.nextInt(3));
    }

    private static RouterDesign design(Random random, boolean isTight) {
        int classes = 1 + random.nextInt(2);
        int[] time = random.ints(7, 0, 3).toArray();
        return new RouterDesign(
                random.nextInt(20) == 0 ? RouterDesign.MAX_VCS : classes + (isTight ? 0 : random.nextInt(4)),
                classes,
                1 + random.nextInt(5),
                new RouterDesign.Pipeline(time[0], time[1], 1 + time[2], time[3], time[4], time[5], 1 + time[6]));
    }

    @Property(seed = "20261224", tries = 300, shrinking = ShrinkingMode.OFF)
    void everyFlitArrivesOnceOrIsHeldInAReportedDeadlock(@ForAll long seed, @ForAll RoutingAlgorithm algorithm) {
        Random random = new Random(seed);
        // Rings with few channels are where deadlocks form.
        boolean isTight = random.nextInt(3) == 0;
        RouterGraph graph = isTight
                ? RouterGraph.of(Topology.TORUS, 1 + random.nextInt(3), 7)
                : graph(random, algorithm.needsMesh());
        RouterDesign design = design(random, isTight);
        Routing routing = algorithm.on(graph, design.vcs() / design.classes());
        Interconnect network = new WormholeNetwork(graph, routing, design, Optional.empty());
        Map<Long, Sent> open = new HashMap<>();
        long[] flitHops = new long[1];
        long[] lastArrival = new long[1];
        Interconnect.Receiver receiver = packet -> {
            assertEquals(new Sent(packet.source(), packet.destination(), packet.flits()), open.remove(packet.tag()));
            int least = graph.distancesTo(graph.routerOf(packet.destination()))[graph.routerOf(packet.source())];
            assertTrue(
                    algorithm.compareTo(RoutingAlgorithm.SHORTEST) < 0
                            ? packet.hops() >= least
                            : packet.hops() == least);
            flitHops[0] += (long) packet.hops() * packet.flits();
            lastArrival[0] = network.now();
        };
        boolean wasReported = false;
        for (long tag = 0;
                network.now() < LOADED_CYCLES || !open.isEmpty() && network.now() < lastArrival[0] + LONGEST_PAUSE; ) {
            for (int more = network.now() < LOADED_CYCLES ? random.nextInt(graph.terminals() + 1) / 2 : 0;
                    more > 0;
                    more--) {
                Sent sent = new Sent(
                        random.nextInt(graph.terminals()), random.nextInt(graph.terminals()), 1 + random.nextInt(7));
                network.send(sent.source(), sent.destination(), sent.flits(), random.nextInt(design.classes()))
                        .withTag(++tag);
                open.put(tag, sent);
            }
            network.step(receiver);
            if (network.now() % 64 == 0) {
                assertEquals(Optional.empty(), network.ledger().audit(network.flitsInside()));
                wasReported |= !network.deadlock().isEmpty();
            }
        }
        assertEquals(!open.isEmpty(), wasReported);
        assertEquals(open.size(), network.ledger().packetsUnderWay());
        if (wasReported) {
            assertFalse(ChannelDependences.cycle(graph, routing).isEmpty(), "a deadlock that had no warning");
        } else {
            assertEquals(0, network.flitsInside());
            assertEquals(flitHops[0], network.ledger().flitHops());
        }
        Statistics.collect(wasReported);
        Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 3));
    }
}
