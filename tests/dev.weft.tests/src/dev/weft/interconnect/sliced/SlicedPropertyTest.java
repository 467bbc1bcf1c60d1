package dev.weft.interconnect.sliced;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.Routing;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import dev.weft.interconnect.sliced.Slicing.Borrowing;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.WormholeNetwork;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class SlicedPropertyTest {
    private static final int LOADED_CYCLES = 40;
    private static final int PATIENCE = 100_000;

    /** A graph with a routing that cannot deadlock. */
    private record Ways(RouterGraph graph, Routing routing) {
        static Ways random(Random random, boolean mayNeedLanes) {
            Topology topology = Topology.values()[random.nextInt(3)];
            int rows = 2 + random.nextInt(3);
            int cols = 2 + random.nextInt(3);
            RouterGraph graph = new RouterGraph(
                    rows, cols, topology.links(rows, cols).stream().distinct().toList(), router -> (router + 1) % 3);
            RoutingAlgorithm algorithm = RoutingAlgorithm.values()[random.nextInt(5)];
            boolean hasRings = topology == Topology.TORUS && !mayNeedLanes;
            return new Ways(graph, (hasRings ? RoutingAlgorithm.UP_DOWN : algorithm).on(graph, 2));
        }
    }

    private static RouterDesign design(Random random, int vcs, int classes) {
        RouterDesign.Pipeline pipeline = new RouterDesign.Pipeline(
                random.nextInt(2),
                random.nextInt(2),
                1 + random.nextInt(2),
                random.nextInt(2),
                random.nextInt(3),
                random.nextInt(2),
                1 + random.nextInt(2));
        return new RouterDesign(vcs, classes, 1 + random.nextInt(6), pipeline);
    }

    /** Offers a packet for each terminal, tagged with its number, and gives the number of the next. */
    private static long overload(Interconnect network, int classes, Random random, long first) {
        int terminals = network.graph().terminals();
        for (int source = 0; source < terminals; source++) {
            network.send(source, random.nextInt(terminals), 1 + random.nextInt(8), random.nextInt(classes))
                    .withTag(first + source);
        }
        return first + terminals;
    }

    /** Overloads a network and drains it. Gives the cycle in which each packet arrived. */
    private static List<Long> arrivals(Interconnect network, int classes, long seed) {
        Random random = new Random(seed);
        Long[] arrived = new Long[LOADED_CYCLES * network.graph().terminals()];
        for (long sent = 0; sent < arrived.length || !network.isIdle(); ) {
            if (sent < arrived.length) {
                sent = overload(network, classes, random, sent);
            }
            network.step(packet -> {
                assertEquals(null, arrived[(int) packet.tag()]);
                arrived[(int) packet.tag()] = network.now();
            });
            if (network.now() % 97 == 0 || network.isIdle()) {
                assertEquals(Optional.empty(), network.ledger().audit(network.flitsInside()));
                assertEquals(List.of(), network.deadlock());
                assertTrue(network.now() < PATIENCE);
            }
        }
        assertEquals(arrived.length, network.ledger().packetsDelivered());
        return List.of(arrived);
    }

    @Property(seed = "20261224", tries = 40, shrinking = ShrinkingMode.OFF)
    void everyFlitOfAnOverloadArrivesOnceAndNoWireCarriesTwo(@ForAll long seed) {
        Random random = new Random(seed);
        Borrowing rule = Borrowing.values()[random.nextInt(3)];
        Ways ways = Ways.random(random, rule == Borrowing.NONE);
        int slices = 2 + random.nextInt(3);
        int classes = new int[] {1, slices, 2 * slices}[random.nextInt(rule == Borrowing.NONE ? 3 : 2)];
        Slicing slicing = new Slicing(slices, random.nextBoolean(), rule);
        int vcs = rule == Borrowing.NONE ? 2 * slicing.shares(classes) : slices;
        SlicedNetwork network = new SlicedNetwork(ways.graph(), ways.routing(), design(random, vcs, classes), slicing);
        Set<List<Long>> used = new HashSet<>();
        network.watch((cycle, channel, wire, vc, flit) -> {
            assertTrue(wire < slices && used.add(List.of(cycle, (long) channel * slices + wire)));
            assertTrue(slicing.stealsBandwidth() || rule != Borrowing.NONE || wire == vc * slices / vcs);
        });

        arrivals(network, classes, seed);
    }

    @Property(seed = "20261225", tries = 12, shrinking = ShrinkingMode.OFF)
    void oneSliceIsAWormholeRouter(@ForAll long seed) {
        Random random = new Random(seed);
        Ways ways = Ways.random(random, true);
        int classes = 1 + random.nextInt(3);
        RouterDesign design = design(random, 2 * classes + random.nextInt(3), classes);
        Slicing whole = new Slicing(1, false, Borrowing.NONE);

        assertEquals(
                arrivals(new WormholeNetwork(ways.graph(), ways.routing(), design, Optional.empty()), classes, seed),
                arrivals(new SlicedNetwork(ways.graph(), ways.routing(), design, whole), classes, seed));
    }

    @Test
    void aDeadlockIsReportedIfAndOnlyIfItsPacketsNeverArrive() {
        List<Boolean> outcomes = new ArrayList<>();
        LongStream.range(0, 20).forEach(seed -> outcomes.add(deadlocks(new Random(seed * 7919))));

        assertTrue(outcomes.contains(true) && outcomes.contains(false));
    }

    private static boolean deadlocks(Random random) {
        RouterGraph graph = RouterGraph.of(Topology.TORUS, 1 + random.nextInt(3), 6);
        Routing routing = (random.nextBoolean() ? RoutingAlgorithm.ADAPTIVE : RoutingAlgorithm.XY).on(graph, 1);
        Slicing slicing = new Slicing(2, random.nextBoolean(), Borrowing.values()[random.nextInt(3)]);
        SlicedNetwork network = new SlicedNetwork(graph, routing, design(random, 2, 2), slicing);
        for (int round = 0; round < 30; round++) {
            overload(network, 1 + random.nextInt(2), random, 0);
        }
        while (!network.isIdle()
                && (network.now() % 8 != 0 || network.deadlock().isEmpty())) {
            network.step(packet -> {});
            assertTrue(network.now() < PATIENCE, "a deadlock went unreported");
        }
        if (network.isIdle()) {
            return false;
        }
        for (int cycle = 0; cycle < 2000; cycle++) {
            network.step(packet -> {});
        }
        assertFalse(network.isIdle(), "a reported deadlock went away");
        assertTrue(network.deadlock().get(0).contains("waits for"));
        return true;
    }
}
