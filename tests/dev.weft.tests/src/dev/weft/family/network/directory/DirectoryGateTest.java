package dev.weft.family.network.directory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.engine.grid.Topology;
import dev.weft.family.network.directory.Message.Kind;
import dev.weft.family.network.directory.Tally.Event;
import dev.weft.interconnect.Ledger;
import dev.weft.interconnect.Packet;
import dev.weft.interconnect.RouterGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Feeds the five inputs of the middle router of 3 by 3, which is the home of the words 4, 13, 22 and so on. */
class DirectoryGateTest {
    private static final int HOME = 4;
    private static final int MEMORY = 8;

    private final RouterGraph graph = RouterGraph.of(Topology.MESH, 3, 3);
    private final Ledger ledger = new Ledger(graph);
    private final Tally tally = new Tally();
    private final Map<Packet, Long> exits = new HashMap<>();
    private DirectoryGate gate = gate(2, false);
    private long now;

    private DirectoryGate gate(int entries, boolean merging) {
        return new DirectoryGate(new Directories(
                graph,
                new DirectoryDesign(entries, 3, 2, true, merging, 1000, 0, 30),
                new Directories.Ends(IntStream.range(0, MEMORY).toArray(), address -> MEMORY),
                tally,
                new PacketTrace(0, String::valueOf),
                1));
    }

    private Packet arrive(int input, Kind kind, int address, int core) {
        Packet packet =
                ledger.open(core, HOME, 1, kind.messageClass(), now).withPayload(new Message(kind, address, core, 0));
        gate.arrive(packet, input < 4 ? graph.entering(HOME)[input] : graph.channelOf(HOME));
        return packet;
    }

    private void step() {
        gate.step(now, packet -> exits.put(packet, now));
        now++;
    }

    private void record(int address, int core) {
        arrive(0, Kind.UPDATE, address, core);
        step();
    }

    private static String fate(Packet packet) {
        return packet.payload(Message.class).kind() + " " + packet.destination();
    }

    private String read(int input, int address, int core) {
        Packet packet = arrive(input, Kind.REQUEST, address, core);
        step();
        return fate(packet);
    }

    private List<String> readTogether(int first, int second) {
        List<Packet> packets = List.of(arrive(first, Kind.REQUEST, 4, 1), arrive(second, Kind.REQUEST, 4, 2));
        step();
        return packets.stream().map(DirectoryGateTest::fate).toList();
    }

    @Test
    void readsOfOneGroupTakeTurnsThoughTheOtherPortIsIdle() {
        record(4, 7);
        assertEquals(List.of("C_REQ 7", "MISS 8"), readTogether(3, 4));
        assertEquals(List.of("MISS 8", "C_REQ 7"), readTogether(3, 4));
        assertEquals(2, tally.of(Event.DROPPED_LOOKUPS));
    }

    @Test
    void readsOfTwoGroupsBothProceed() {
        record(4, 7);
        assertEquals(List.of("C_REQ 7", "C_REQ 7"), readTogether(0, 3));
        assertEquals(List.of("C_REQ 7", "C_REQ 7"), readTogether(2, 3));
    }

    @Test
    void anUpdateBeatsAReadWhoseTurnItIs() {
        record(4, 7);
        arrive(0, Kind.UPDATE, 13, 6);
        assertEquals("MISS 8", read(1, 4, 1));
        assertEquals(1, tally.of(Event.DROPPED_LOOKUPS));
        assertEquals("C_REQ 6", read(1, 13, 1));
    }

    @Test
    void anUpdateThatLosesIsDiscarded() {
        arrive(1, Kind.UPDATE, 13, 6);
        record(4, 7);
        assertEquals(1, tally.of(Event.DROPPED_UPDATES));
        assertEquals("MISS 8", read(0, 13, 1));
    }

    @Test
    void anUpdateOverwritesItsIndexAndNoOther() {
        record(4, 5);
        record(13, 6);
        record(22, 7);
        assertEquals(List.of("MISS 8", "C_REQ 6", "C_REQ 7"), List.of(read(0, 4, 1), read(0, 13, 1), read(0, 22, 1)));
    }

    @Test
    void noCoreIsSentToItself() {
        gate = gate(2, true);
        record(4, 7);
        assertEquals(List.of("MISS 8", "MISS 8"), List.of(read(0, 4, 7), read(0, 4, 7)));
    }

    @Test
    void theLowerInputFetchesForTheHigherUntilTheUpdateComes() {
        gate = gate(2, true);
        assertEquals(List.of("OUTSTANDING 2", "MISS 8"), readTogether(3, 1));
        assertEquals("OUTSTANDING 2", read(0, 4, 3));
        record(4, 2);
        assertEquals("C_REQ 2", read(0, 4, 3));
    }

    @Test
    void anInputRemembersOnlyItsLastFetch() {
        gate = gate(2, true);
        read(0, 4, 1);
        read(0, 13, 2);
        assertEquals(List.of("OUTSTANDING 2", "MISS 8"), List.of(read(1, 13, 3), read(1, 4, 3)));
    }

    @Test
    void aPacketBypassesUnlessTheLastStageIsFull() {
        Packet read = arrive(0, Kind.REQUEST, 4, 1);
        step();
        Packet early = arrive(0, Kind.DATA, 4, 1);
        step();
        step();
        Packet blocked = arrive(0, Kind.DATA, 4, 1);
        Packet beside = arrive(1, Kind.DATA, 4, 1);
        IntStream.range(0, 4).forEach(cycle -> step());
        assertEquals(Map.of(read, 3L, early, 1L, blocked, 6L, beside, 3L), exits);
    }

    @Test
    void storageIsAValidBitATagAndACoreNumberForEachEntry() {
        // 2^30 words over 2^8 routers of 2^9 entries leave 13 bits of tag.
        assertEquals(256 * 512 * (1 + 13 + 8), new DirectoryDesign(512, 3, 2, true, true, 1, 0, 30).bits(256, 256));
        assertEquals(9 * 256 * (1 + 19 + 4), new DirectoryDesign(256, 3, 2, true, true, 1, 0, 30).bits(9, 9));
    }
}
