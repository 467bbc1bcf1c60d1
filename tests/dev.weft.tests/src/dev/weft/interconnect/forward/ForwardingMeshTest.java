package dev.weft.interconnect.forward;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.grid.Topology;
import dev.weft.interconnect.RouterGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardingMeshTest {
    private static final int AGES = 1_000_000;
    private static final List<Side> CLOCKWISE = List.of(Side.RIGHT, Side.DOWN, Side.UP, Side.LEFT);

    private final List<WordPacket> back = new ArrayList<>();
    private final List<Long> times = new ArrayList<>();

    private static NodeDesign design(int fifoWords) {
        return new NodeDesign(fifoWords, 5, 0, 6, false);
    }

    private static Software.Order eject(int cycles) {
        return new Software.Order(Side.CHAIN, Software.NO_TIMEOUT, cycles);
    }

    private void collect(WordPacket packet, long cycle) {
        back.add(packet);
        times.add(cycle);
    }

    private ForwardingMesh mesh(int rows, int cols, NodeDesign design, Software software) {
        return new ForwardingMesh(
                RouterGraph.of(design.wraps() ? Topology.TORUS : Topology.MESH, rows, cols),
                design,
                software,
                this::collect);
    }

    /**
     * The request is on the wire in cycle 1, polled in 10 and granted in 11. The burst takes 12 to 21, the list changes
     * in 23, and the processor ends in 93. Then CHECK 100, REQUEST 102, CHECK 112, START 114, and data from 116 to 125.
     */
    @Test
    void aPacketTakesTheCyclesThatItsStatesAddUpTo() {
        ForwardingMesh mesh = mesh(1, 1, design(16), (node, input, packet) -> eject(70));
        mesh.inject(0, new WordPacket(design(16), 0));
        mesh.runTo(AGES);
        assertEquals(List.of(125L), times);
    }

    @Test
    void twentyViasTakeFiftyCyclesOnALink() {
        ForwardingMesh mesh = mesh(
                1,
                2,
                design(128),
                (node, input, packet) -> node == 0 ? new Software.Order(Side.RIGHT, 0, 1) : eject(1));
        mesh.inject(0, new WordPacket(design(128), 20));
        mesh.runTo(AGES);
        assertArrayEquals(new long[] {50, 0}, mesh.linkCycles());
    }

    @Test
    void aFifoTakesElevenPacketsOfSixViasAndRejectsTheTwelfth() {
        ForwardingMesh mesh = mesh(1, 1, design(128), (node, input, packet) -> eject(AGES));
        IntStream.range(0, 11).forEach(any -> mesh.inject(0, new WordPacket(design(128), 6)));
        mesh.runTo(1000);
        assertEquals(11, mesh.held(0, Side.CHAIN));
        assertEquals(0, mesh.rejects());
        mesh.inject(0, new WordPacket(design(128), 6));
        mesh.runTo(1012);
        assertEquals(1, mesh.rejects());
        mesh.runTo(2000);
        assertEquals(11, mesh.held(0, Side.CHAIN));
        assertEquals(1, mesh.waiting());
    }

    @Test
    void aRejectedEjectionComesAgainAfterOneCycleAndOnlyItsCountHasChanged() {
        List<Long> requests = new ArrayList<>();
        List<String> visits = new ArrayList<>();
        Software software = (node, input, packet) -> {
            visits.add(node + " " + input);
            packet.shortenTo(node == 0 ? 2 : packet.count());
            return node == 0 ? eject(1) : new Software.Order(Side.LEFT, 20, 1);
        };
        ForwardingMesh mesh =
                new ForwardingMesh(RouterGraph.of(Topology.MESH, 1, 2), design(128), software, new Sink() {
                    @Override
                    public boolean accepts(int source, long cycle) {
                        requests.add(cycle);
                        return requests.size() > 1;
                    }

                    @Override
                    public void receive(WordPacket packet, long cycle) {
                        collect(packet, cycle);
                    }
                });
        WordPacket packet = new WordPacket(design(128), 4);
        System.arraycopy(new int[] {10, 0x70004, 12, 13, 14, 15, 16, 17, 18}, 0, packet.words(), 0, 9);
        mesh.inject(1, packet);
        mesh.runTo(AGES);
        assertEquals(List.of("1 CHAIN", "0 RIGHT"), visits);
        // The answer takes two cycles and a register to node 0. After the gap, the request passes a register again.
        long rejected = requests.get(0) + 2 + 1;
        assertEquals(List.of(requests.get(0), rejected + 2 + 1), requests);
        assertEquals(1, back.size());
        assertArrayEquals(
                new int[] {10, 0x70002, 12, 13, 14, 15, 16},
                Arrays.copyOf(back.get(0).words(), back.get(0).length()));
    }

    @Test
    void underConstantRejectionAShareHalvesWithEachNode() {
        StringBuilder order = new StringBuilder();
        ForwardingMesh mesh = new ForwardingMesh(
                RouterGraph.of(Topology.MESH, 1, 2), design(128), (node, input, packet) -> eject(200), new Sink() {
                    @Override
                    public boolean accepts(int source, long cycle) {
                        order.append(cycle < 500 ? "" : source == HOST ? "G" : source == 0 ? "A" : "B");
                        return false;
                    }

                    @Override
                    public void receive(WordPacket packet, long cycle) {
                        collect(packet, cycle);
                    }
                });
        IntStream.of(1, 0, mesh.sinkAddress()).forEach(to -> mesh.inject(to, new WordPacket(design(128), 1)));
        mesh.runTo(1000);
        assertEquals("BGBA".repeat(20), order.substring(order.indexOf("BG")).substring(0, 80));
        assertEquals(List.of(), back);
    }

    @ParameterizedTest
    @CsvSource({"false, 0 CHAIN;0 LEFT;1 LEFT;2 LEFT;2 RIGHT", "true, 0 CHAIN;2 RIGHT;0 LEFT;1 LEFT;2 LEFT"})
    void anEdgeLoopsBackOrWraps(boolean wraps, String expected) {
        List<String> visits = new ArrayList<>();
        List<Side> way = List.of(Side.LEFT, Side.RIGHT, Side.RIGHT, Side.RIGHT, Side.CHAIN);
        NodeDesign design = new NodeDesign(16, 5, 0, 6, wraps);
        ForwardingMesh mesh = mesh(1, 3, design, (node, input, packet) -> {
            visits.add(node + " " + input);
            return new Software.Order(way.get(packet.visits()), 0, 1);
        });
        mesh.inject(0, new WordPacket(design, 0));
        mesh.runTo(AGES);
        assertEquals(expected, String.join(";", visits));
    }

    /** Each of four packets fills a FIFO, and wants the next one round the square. */
    private ForwardingMesh circle(int timeout) {
        ForwardingMesh mesh = mesh(2, 2, design(16), (node, input, packet) -> {
            packet.shortenTo(packet.visits() == 4 ? 0 : packet.count());
            return packet.count() == 0 ? eject(1) : new Software.Order(CLOCKWISE.get(node), timeout, 300);
        });
        IntStream.range(0, 4).forEach(node -> mesh.inject(node, new WordPacket(design(16), 4)));
        mesh.runTo(10_000);
        return mesh;
    }

    @Test
    void aTimeoutBreaksACircularWait() {
        ForwardingMesh mesh = circle(500);
        assertEquals(4, back.size());
        assertTrue(mesh.timeouts() > 0);
        assertEquals(
                mesh.timeouts(),
                back.stream().filter(packet -> packet.count() > 0).count());
        assertEquals(List.of(), mesh.deadlock());
    }

    @Test
    void withoutTimeoutsItIsADeadlock() {
        assertEquals(
                Set.of(
                        "the lower FIFO of (0, 0) waits for room in the left FIFO of (0, 1)",
                        "the left FIFO of (0, 1) waits for room in the upper FIFO of (1, 1)",
                        "the upper FIFO of (1, 1) waits for room in the right FIFO of (1, 0)",
                        "the right FIFO of (1, 0) waits for room in the lower FIFO of (0, 0)"),
                Set.copyOf(circle(Software.NO_TIMEOUT).deadlock()));
        assertEquals(List.of(), back);
    }

    @Test
    void everyPacketOfARandomWalkComesBackOnceUnlessADeadlockIsReported() {
        int deadlocks = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            NodeDesign design =
                    new NodeDesign(16 << random.nextInt(3), 5, random.nextInt(4), 1 + random.nextInt(6), seed % 3 == 0);
            int timeout = seed % 4 == 0 ? Software.NO_TIMEOUT : 1 + random.nextInt(40);
            back.clear();
            ForwardingMesh mesh = mesh(1 + random.nextInt(4), 1 + random.nextInt(4), design, (node, input, packet) -> {
                packet.shortenTo(packet.count() - random.nextInt(2));
                Side side = packet.count() == 0 ? Side.CHAIN : Side.ALL.get(1 + random.nextInt(4));
                return new Software.Order(side, timeout, 1 + random.nextInt(30));
            });
            Set<WordPacket> sent = new HashSet<>();
            Set<String> everStuck = new HashSet<>();
            while (sent.size() < 50) {
                WordPacket packet = new WordPacket(design, 1 + random.nextInt(10));
                sent.add(packet);
                mesh.inject(random.nextInt(mesh.sinkAddress()), packet);
                mesh.runTo(mesh.now() + random.nextInt(60));
                everStuck.addAll(mesh.deadlock());
            }
            mesh.runTo(100_000);
            assertEquals(back.size(), Set.copyOf(back).size(), "seed " + seed);
            assertEquals(
                    mesh.timeouts(),
                    back.stream().filter(packet -> packet.count() > 0).count());
            assertEquals(mesh.deadlock().isEmpty(), sent.equals(Set.copyOf(back)), "seed " + seed);
            assertTrue(everStuck.isEmpty() || timeout == Software.NO_TIMEOUT && back.size() < sent.size());
            deadlocks += mesh.deadlock().isEmpty() ? 0 : 1;
        }
        assertTrue(deadlocks > 0);
    }
}
