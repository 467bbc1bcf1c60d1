package dev.weft.interconnect.wormhole;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.Flit;
import dev.weft.interconnect.Interconnect;
import dev.weft.interconnect.Ledger;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.routing.RoutingAlgorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WormholeNetworkTest {
    private static final RouterDesign.Pipeline USUAL = new RouterDesign.Pipeline(0, 1, 1, 1, 1, 1, 2);
    private static final RouterGraph MESH = RouterGraph.of(Topology.MESH, 4, 4);

    private static Interconnect network(RouterGraph graph, RouterDesign design, Optional<Gate> gate) {
        return new WormholeNetwork(graph, RoutingAlgorithm.XY.on(graph, design.vcs()), design, gate);
    }

    private static List<Long> arrivals(Interconnect network) {
        List<Long> cycles = new ArrayList<>();
        while (!network.isIdle()) {
            network.step(packet -> cycles.add(network.now()));
        }
        assertEquals(Optional.empty(), network.ledger().audit(network.flitsInside()));
        return cycles;
    }

    /** The first three rows are BookSim2's 4 (H + 1) + F + 1. */
    @ParameterizedTest
    @CsvSource({
        "011112, 0, 1, 6",
        "011112, 15, 4, 33",
        "011112, 1, 9, 18",
        "111111, 3, 1, 21",
        "001111, 5, 2, 11",
        "001001, 15, 3, 10",
        "232145, 4, 1, 29"
    })
    void anEmptyNetworkTakesTheSumOfItsStages(String stages, int target, int flits, long latency) {
        int[] time = stages.chars().map(Character::getNumericValue).toArray();
        RouterDesign.Pipeline pipeline =
                new RouterDesign.Pipeline(time[0], time[1], time[2], time[3], time[4], 1, time[5]);
        Interconnect network = network(MESH, new RouterDesign(2, 1, 16, pipeline), Optional.empty());
        network.skipTo(1000);
        network.send(0, target, flits, 0);
        assertEquals(List.of(1000 + latency), arrivals(network));
    }

    /** A flit takes 3 cycles to the next buffer, and its credit 3 more to come back. */
    @ParameterizedTest
    @CsvSource({"1, 3600", "2, 1800", "3, 1200", "6, 600", "9, 600"})
    void shallowBuffersHoldAStreamToTheirCredits(int depth, int cyclesFor600) {
        long[] ends = IntStream.of(600, 1200)
                .mapToLong(flits -> {
                    Interconnect network = network(MESH, new RouterDesign(1, 1, depth, USUAL), Optional.empty());
                    network.send(0, 3, flits, 0);
                    return arrivals(network).get(0);
                })
                .toArray();
        assertEquals(cyclesFor600, ends[1] - ends[0]);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, true"})
    void aSecondVirtualChannelLetsAShortPacketPassALongOne(int vcs, boolean passes) {
        Interconnect network = network(MESH, new RouterDesign(vcs, 1, 8, USUAL), Optional.empty());
        network.send(1, 3, 200, 0);
        network.send(0, 2, 1, 0);
        assertEquals(passes, arrivals(network).get(0) < 30);
    }

    @Test
    void aGateDelaysAndTurnsAPacketRound() {
        List<Integer> routers = new ArrayList<>();
        Gate gate = new Gate() {
            private Packet held;
            private int delay;

            @Override
            public void arrive(Packet packet, int channel) {
                routers.add(MESH.routerFedBy(channel));
                held = packet;
                if (MESH.routerFedBy(channel) == 5) {
                    packet.redirect(0, 1);
                    delay = 3;
                }
            }

            @Override
            public void step(long cycle, Consumer<Packet> router) {
                if (held != null && delay-- == 0) {
                    router.accept(held);
                    held = null;
                    delay = 0;
                }
            }
        };
        Interconnect network = network(MESH, new RouterDesign(2, 2, 4, USUAL), Optional.of(gate));
        network.send(0, 5, 1, 0);
        assertEquals(List.of(2L + 5 * 4 + 3), arrivals(network));
        assertEquals(List.of(0, 1, 5, 4, 0), routers);
    }

    @ParameterizedTest
    @CsvSource({"1, 5", "2, 0"})
    void aRingDeadlocksUnlessItHasTwoLanes(int vcs, int waiters) {
        RouterGraph ring = RouterGraph.of(Topology.TORUS, 1, 5);
        Interconnect network = network(ring, new RouterDesign(vcs, 1, 2, USUAL), Optional.empty());
        IntStream.range(0, 5).forEach(source -> network.send(source, (source + 2) % 5, 20, 0));
        IntStream.range(0, 500).forEach(cycle -> network.step(packet -> {}));
        assertEquals(waiters, network.ledger().packetsUnderWay());
        List<String> waits = network.deadlock();
        assertEquals(
                waiters,
                waits.stream()
                        .filter(line -> line.contains("waits for a channel held by"))
                        .count());
        for (int source = 0; source < waiters; source++) {
            String waiter = "the packet from (0, " + source + ")";
            String holder = "held by the packet from (0, " + (source + 1) % 5 + ")";
            assertTrue(
                    waits.stream().anyMatch(line -> line.startsWith(waiter) && line.contains(holder)), waits::toString);
        }
    }

    @Test
    void theLedgerFindsAFlitThatIsLostSwappedOrMisdelivered() {
        Ledger lost = new Ledger(MESH);
        lost.open(0, 1, 3, 0, 0);
        assertTrue(lost.audit(3).isEmpty() && lost.audit(2).isPresent());
        for (int[] delivery : new int[][] {{1, 1}, {0, 2}}) {
            Ledger ledger = new Ledger(MESH);
            ledger.deliver(Flit.of(ledger.open(0, 1, 3, 0, 0), delivery[0]), delivery[1], packet -> {});
            assertTrue(ledger.audit(2).isPresent());
        }
    }
}
