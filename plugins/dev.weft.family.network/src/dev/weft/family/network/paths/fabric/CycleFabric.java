package dev.weft.family.network.paths.fabric;

import dev.weft.family.network.paths.host.Route;
import dev.weft.family.network.paths.host.Trip;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.forward.ForwardingMesh;
import dev.weft.interconnect.forward.Side;
import dev.weft.interconnect.forward.Software;
import dev.weft.interconnect.forward.WordPacket;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A machine under simulation, and the host's side of its packets. Word 0 of each has its number, over a bit that marks
 * a piece of the map. Such a piece has its address where a path has its cost. A path's points lie last first.
 */
public final class CycleFabric implements Fabric {
    private static final int MAP_BIT = 1;
    private static final int ADDRESS_WORD = 2;
    private static final int CYCLES_BETWEEN_SEARCHES = 16_384;

    private final Machine machine;
    private final Limits limits;
    private final int maxVisits;
    private final Placement placement;
    private final List<NodeProgram.Loaded> programs;
    private final ForwardingMesh mesh;
    private final Map<Integer, Trip> underWay = new HashMap<>();
    private final List<Trip> returned = new ArrayList<>();
    private final long start;
    private final long[] busyAtStart;
    private int nextNumber;
    private int piecesUnderWay;
    private long loadingCycles;
    private long completedVisits;
    private long nextSearch;

    /** Loads the map into the nodes, by packets. */
    public CycleFabric(Machine machine, Tensor map, Limits limits) {
        this.machine = machine;
        this.limits = limits;
        maxVisits = machine.maxVisits();
        RouterGraph graph = machine.network().graph();
        placement = machine.place(limits.cancellation());
        programs = IntStream.range(0, graph.routers())
                .mapToObj(node -> machine.start(node, limits.cancellation()))
                .toList();
        mesh = new ForwardingMesh(graph, machine.design(), this::serve, this::receive);
        load(map);
        start = mesh.now();
        busyAtStart =
                IntStream.range(0, graph.routers()).mapToLong(mesh::busyCycles).toArray();
    }

    /** The nodes get their pieces in turn, so that each has time to store one before the next comes. */
    private void load(Tensor map) {
        int values = machine.problem().valuesPerCell();
        int step = machine.design().mostPayload();
        int longest = programs.stream()
                .mapToInt(program -> program.memory().size())
                .max()
                .orElseThrow();
        for (int address = 0; address < longest; address += step) {
            for (int node = 0; node < programs.size(); node++) {
                int[] cells = placement.cellsOf(node);
                int count = Math.min(step, cells.length * values - address);
                if (IntStream.range(address, address + count).anyMatch(at -> cells[at / values] != Placement.EMPTY)) {
                    WordPacket piece = new WordPacket(machine.design(), count);
                    piece.words()[0] = MAP_BIT;
                    piece.words()[ADDRESS_WORD] = address;
                    for (int offset = 0; offset < count; offset++) {
                        int cell = cells[(address + offset) / values];
                        piece.words()[machine.design().headerWords() + offset] = cell == Placement.EMPTY
                                ? 0
                                : (int) map.get(cell * values + (address + offset) % values);
                    }
                    piecesUnderWay++;
                    mesh.inject(node, piece);
                }
                // No slice can send this many, so the source never runs dry.
                while (mesh.waiting() > Limits.SLICE) {
                    runSlice();
                }
            }
        }
        while (piecesUnderWay > 0) {
            runSlice();
        }
    }

    private void runSlice() {
        limits.check(mesh.now());
        mesh.runTo(mesh.now() + Limits.SLICE);
    }

    private Software.Order serve(int node, Side input, WordPacket packet) {
        int[] words = packet.words();
        if ((words[0] & MAP_BIT) == 0) {
            if (packet.visits() >= maxVisits) {
                throw endless(packet);
            }
            return programs.get(node).serve(input, packet);
        }
        Tensor memory = programs.get(node).memory();
        int count = packet.count();
        for (int offset = 0; offset < count; offset++) {
            memory.set(words[ADDRESS_WORD] + offset, words[machine.design().headerWords() + offset]);
        }
        packet.shortenTo(0);
        return new Software.Order(Side.CHAIN, Software.NO_TIMEOUT, count * machine.storeCycles(node));
    }

    private ModelException endless(WordPacket packet) {
        Route route = underWay.get(packet.words()[0]).route().withoutRepeats();
        return new ModelException(
                limits.place(),
                "the path " + machine.problem().ground().describe(route) + " has not ended after " + maxVisits
                        + " visits to nodes; let their program eject it, or raise `max_visits`");
    }

    private void receive(WordPacket packet, long cycle) {
        if ((packet.words()[0] & MAP_BIT) != 0) {
            piecesUnderWay--;
            loadingCycles = cycle + 1;
            return;
        }
        Trip trip = underWay.remove(packet.words()[0]);
        if (trip == null) {
            throw new IllegalStateException("packet " + (packet.words()[0] >>> 1) + " has come back twice");
        }
        if (packet.count() == 0) {
            trip.complete(machine.costOf(packet), packet.work());
            completedVisits += packet.visits();
        }
        trip.end(packet.enteredAt() - start, cycle + 1 - start);
        returned.add(trip);
    }

    @Override
    public void send(Trip trip) {
        Route route = trip.route().withoutRepeats();
        WordPacket packet = new WordPacket(machine.design(), route.size());
        packet.words()[0] = nextNumber++ << 1;
        for (int index = 0; index < route.size(); index++) {
            packet.words()[packet.length() - 1 - index] = route.word(index);
        }
        underWay.put(packet.words()[0], trip);
        mesh.inject(placement.nodeOfStart(route), packet);
    }

    @Override
    public void runTo(long cycle, Consumer<Trip> receiver) {
        mesh.runTo(start + cycle);
        returned.forEach(receiver);
        returned.clear();
        if (!underWay.isEmpty() && (cycle >= nextSearch || cycle >= limits.cycles())) {
            nextSearch = cycle + CYCLES_BETWEEN_SEARCHES;
            List<String> waits = mesh.deadlock();
            if (!waits.isEmpty()) {
                throw new ModelException(
                        limits.place(),
                        "the network has deadlocked by cycle " + cycle + ": " + String.join("; ", waits)
                                + "; a `timeout` would drop one of these packets");
            }
        }
    }

    /** Until the last piece of the map was back. */
    public long loadingCycles() {
        return loadingCycles;
    }

    /** How often the completed packets were served, in all. */
    public long completedVisits() {
        return completedVisits;
    }

    /** By node, the cycles that its processor has spent on paths. */
    public long[] busyCycles() {
        return IntStream.range(0, busyAtStart.length)
                .mapToLong(node -> mesh.busyCycles(node) - busyAtStart[node])
                .toArray();
    }

    public long[] linkCycles() {
        return mesh.linkCycles();
    }
}
