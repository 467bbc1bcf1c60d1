package dev.weft.interconnect.sliced;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import dev.weft.interconnect.sliced.Slicing.Borrowing;
import dev.weft.interconnect.wormhole.Gate;
import dev.weft.interconnect.wormhole.RouterDesign;
import dev.weft.interconnect.wormhole.WormholeNetwork;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples are those of Lee's thesis. Most run on two rows of three routers, numbered row by row. */
class SlicedNetworkTest {
    private static final RouterDesign.Pipeline PIPELINE = new RouterDesign.Pipeline(1, 0, 1, 1, 1, 0, 2);
    private static final RouterGraph SMALL = RouterGraph.of(Topology.MESH, 2, 3);
    private static final RouterGraph LARGE = RouterGraph.of(Topology.MESH, 8, 8);
    private static final int ENDLESS = 100_000;
    private static final int WATCHED = 1;

    /** By tag: the latency of the last such packet to arrive. */
    private final Map<Long, Long> latencies = new HashMap<>();

    private static SlicedNetwork sliced(RouterGraph graph, int classes, int depth, boolean steals, Borrowing rule) {
        return new SlicedNetwork(
                graph,
                RoutingAlgorithm.XY.on(graph, 1),
                new RouterDesign(4, classes, depth, PIPELINE),
                new Slicing(4, steals, rule));
    }

    private static Interconnect baseline() {
        return new WormholeNetwork(
                LARGE, RoutingAlgorithm.XY.on(LARGE, 1), new RouterDesign(4, 4, 4, PIPELINE), Optional.empty());
    }

    private void run(Interconnect network, int cycles) {
        for (int cycle = 0; cycle < cycles; cycle++) {
            network.step(packet -> latencies.put(packet.tag(), network.now() - packet.created()));
        }
        assertEquals(Optional.empty(), network.ledger().audit(network.flitsInside()));
    }

    private static int link(int from, int to) {
        return SMALL.leaving(from)[SMALL.portTowards(from, to)];
    }

    /** For each cycle in which a link is used, its wires: "2.0" is flit 0 on its way into slice 2, and "-" is idle. */
    private static List<List<String>> watch(SlicedNetwork network, int link) {
        List<List<String>> cycles = new ArrayList<>();
        long[] last = {-1};
        network.watch((cycle, channel, wire, vc, flit) -> {
            if (channel == link) {
                if (cycle != last[0]) {
                    cycles.add(new ArrayList<>(List.of("-", "-", "-", "-")));
                    last[0] = cycle;
                }
                cycles.get(cycles.size() - 1).set(wire, vc + "." + Flit.position(flit));
            }
        });
        return cycles;
    }

    @Test
    void aSliceTakesTheWiresOfOneThatIsEmptyAndOfOneWithoutCredit() {
        SlicedNetwork network = sliced(SMALL, 4, 3, true, Borrowing.NONE);
        network.send(1, 4, ENDLESS, 2);
        network.send(0, 4, 4, 2);
        run(network, 30);
        List<List<String>> wires = watch(network, link(0, 1));

        network.send(0, 1, 3, 0);
        network.send(0, 1, 1, 3);
        run(network, 30);

        assertEquals(List.of(List.of("0.0", "0.1", "0.2", "3.0")), wires);
    }

    @Test
    void olderFlitsTakeLowerWires() {
        SlicedNetwork network = sliced(SMALL, 4, 16, true, Borrowing.NONE);
        List<List<String>> wires = watch(network, link(0, 1));

        network.send(0, 1, 3, 2);
        network.send(0, 1, 1, 1);
        run(network, 30);

        assertEquals(List.of(List.of("2.0", "1.0", "2.1", "2.2")), wires);
        assertEquals(4, network.stolenWires());
    }

    @Test
    void aThiefIsLimitedByItsCreditsAndByItsPacket() {
        SlicedNetwork network = sliced(SMALL, 4, 3, true, Borrowing.NONE);
        List<List<String>> wires = watch(network, link(0, 1));

        network.send(0, 1, 4, 0);
        network.send(0, 1, 1, 0);
        run(network, 40);

        assertEquals(
                List.of(
                        List.of("0.0", "0.1", "0.2", "-"),
                        List.of("0.3", "-", "-", "-"),
                        List.of("0.0", "-", "-", "-")),
                wires);
    }

    @Test
    void twoThievesShareTheIdleWires() {
        SlicedNetwork network = sliced(SMALL, 4, 64, true, Borrowing.NONE);
        network.send(0, 2, 400, 0).withTag(0);
        network.send(1, 2, 400, 1).withTag(1);

        run(network, 300);

        // 800 flits cross the four wires of one link, after some cycles to get there and before some to arrive.
        latencies.values().forEach(latency -> assertEquals(210, latency, 5));
        assertEquals(2, latencies.size());
    }

    /** Fills slice 1 of router 1 with a packet that is blocked on its way to router 4. */
    private SlicedNetwork blocked(Borrowing rule) {
        SlicedNetwork network = sliced(SMALL, 4, 16, true, rule);
        network.send(1, 4, ENDLESS, 1);
        network.send(0, 4, 16, 1);
        run(network, 30);
        return network;
    }

    @Test
    void aPacketPassesABlockedOneInAnotherSliceAndReturnsToItsOwn() {
        SlicedNetwork network = blocked(Borrowing.FITTING);
        Map<Integer, List<Integer>> entered = new HashMap<>();
        network.watch((cycle, channel, wire, vc, flit) ->
                entered.computeIfAbsent(channel, any -> new ArrayList<>()).add(vc));

        network.send(0, 2, 3, 1).withTag(WATCHED);
        run(network, 40);

        assertEquals(List.of((long) WATCHED), List.copyOf(latencies.keySet()));
        assertEquals(List.of(2, 2, 2), entered.get(link(0, 1)));
        assertEquals(List.of(1, 1, 1), entered.get(link(1, 2)));
        assertEquals(1, network.stolenBuffers());
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, 2, 3, false",
        "FITTING, 2, 16, true",
        "FITTING, 2, 17, false",
        "ANY, 2, 19, true",
        "FITTING, 1, 3, true",
        "ANY, 4, 3, false"
    })
    void aPacketPassesOnlyIfItGoesElsewhereAndTheRuleAllows(Borrowing rule, int target, int flits, boolean passes) {
        SlicedNetwork network = blocked(rule);

        network.send(0, target, flits, 1).withTag(WATCHED);
        run(network, 60);

        assertEquals(passes, latencies.containsKey((long) WATCHED));
        assertEquals(passes ? 1 : 0, network.stolenBuffers());
    }

    @Test
    void noBufferIsSafeWhileASecondOutputIsBlocked() {
        SlicedNetwork network = sliced(SMALL, 4, 16, true, Borrowing.ANY);
        network.send(2, 5, ENDLESS, 1);
        network.send(1, 5, 16, 1);
        network.send(1, 4, ENDLESS, 1);
        run(network, 30);
        network.send(0, 4, 16, 1);
        run(network, 30);

        network.send(0, 1, 3, 1);
        run(network, 60);

        assertEquals(Map.of(), latencies);
    }

    @Test
    void oneClassIsSpreadOverAllSlices() {
        SlicedNetwork network = sliced(SMALL, 1, 16, false, Borrowing.NONE);
        List<List<String>> wires = watch(network, link(0, 1));
        for (int packet = 0; packet < 4; packet++) {
            network.send(0, 1, 1, 0);
        }
        assertEquals(4, network.waiting(0, 0));

        run(network, 20);

        assertEquals(List.of(List.of("0.0", "1.0", "2.0", "3.0")), wires);
    }

    @Test
    void aRedirectedPacketGoesOnInASliceOfItsNewClass() {
        List<Packet> held = new ArrayList<>();
        Gate turnsBack = new Gate() {
            @Override
            public void arrive(Packet packet, int channel) {
                if (channel == link(0, 1)) {
                    packet.redirect(0, 1);
                }
                held.add(packet);
            }

            @Override
            public void step(long cycle, Consumer<Packet> router) {
                held.forEach(router);
                held.clear();
            }
        };
        SlicedNetwork network = new SlicedNetwork(
                SMALL,
                RoutingAlgorithm.XY.on(SMALL, 1),
                new RouterDesign(4, 2, 4, PIPELINE),
                new Slicing(4, true, Borrowing.NONE),
                Optional.of(turnsBack));
        List<List<String>> wires = watch(network, link(1, 0));

        network.send(0, 2, 1, 0);
        run(network, 30);

        assertTrue(network.isIdle());
        assertEquals(
                List.of("2.0"),
                wires.get(0).stream().filter(wire -> !wire.equals("-")).toList());
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 2", "5, 19, 14"})
    void onAnEmptyMeshOnlySlicesThatDoNotStealAreSlower(int wideFlits, int narrowFlits, int penalty) {
        Interconnect baseline = baseline();
        Interconnect sharded = sliced(LARGE, 4, 16, true, Borrowing.ANY);
        Interconnect plain = sliced(LARGE, 4, 16, false, Borrowing.NONE);

        for (int target = 1; target < LARGE.terminals(); target++) {
            long wide = latency(baseline, target, wideFlits);
            assertEquals(wide, latency(sharded, target, narrowFlits));
            // A link's credits take a cycle or two longer than the baseline's four flits last.
            assertEquals(penalty, latency(plain, target, narrowFlits) - wide, wideFlits > 4 ? 2 : 0);
        }
    }

    private long latency(Interconnect network, int target, int flits) {
        network.send(0, target, flits, 3);
        run(network, 100);
        assertTrue(network.isIdle());
        return latencies.get(0L);
    }

    @Test
    void eachKindOfStealingAddsThroughputAndBothBeatTheBaseline() {
        long plain = cyclesForBurst(sliced(LARGE, 4, 16, false, Borrowing.NONE), 3, 19);
        long wires = cyclesForBurst(sliced(LARGE, 4, 16, true, Borrowing.NONE), 3, 19);
        long sharded = cyclesForBurst(sliced(LARGE, 4, 16, true, Borrowing.ANY), 3, 19);
        long wide = cyclesForBurst(baseline(), 1, 5);

        assertTrue(plain > wires && wires > sharded && wide > sharded, List.of(plain, wires, sharded, wide)::toString);
    }

    /** All terminals have all their packets at once, 70% control in three classes and the rest data in the fourth. */
    private long cyclesForBurst(Interconnect network, int controlFlits, int dataFlits) {
        Random random = new Random(1);
        for (int packet = 0; packet < 100 * LARGE.terminals(); packet++) {
            boolean isControl = random.nextInt(100) < 70;
            network.send(
                    packet % LARGE.terminals(),
                    random.nextInt(LARGE.terminals()),
                    isControl ? controlFlits : dataFlits,
                    isControl ? random.nextInt(3) : 3);
        }
        while (!network.isIdle() && network.now() < ENDLESS) {
            network.step(packet -> {});
        }
        assertTrue(network.isIdle());
        assertEquals(Optional.empty(), network.ledger().audit(network.flitsInside()));
        return network.now();
    }
}
