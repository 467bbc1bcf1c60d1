package dev.weft.family.array.mapper.clique;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Demand;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.RegisterSystem;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.kernel.graph.Preset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the search asks again and again about one loop on one array, whatever the II. */
final class Instance {
    static final int NONE = -1;
    static final int FAR = 1 << 20;

    final DataflowGraph graph;
    final Fabric fabric;

    private final Pin[] pins;
    private final BitSet[] hosts;
    private final int[] latencies;
    private final int[] addresses;
    private final int[] accesses;
    private final List<List<Preset>> presets;
    private final List<List<Edge>> edges;
    private final Map<Demand, Integer> pools = new LinkedHashMap<>();
    private final int[][][] demands;
    private final int[] writePorts;
    private final int[] capacities;
    private final BitSet[] readers;
    private final BitSet[] sources;
    private final int[][] hops;
    private final BitSet presetOwners = new BitSet();
    private final int distinctPresets;

    Instance(MappingProblem problem) {
        graph = problem.graph();
        fabric = problem.fabric();
        pins = new Pin[graph.size()];
        problem.pins().forEach(pin -> pins[pin.operation()] = pin);
        presets = graph.operations().stream().map(fabric::presets).toList();
        edges = IntStream.range(0, graph.size())
                .mapToObj(operation -> Stream.concat(
                                graph.incoming(operation).stream(), graph.outgoing(operation).stream())
                        .distinct()
                        .toList())
                .toList();
        hosts = graph.operations().stream().map(this::findHosts).toArray(BitSet[]::new);
        latencies = IntStream.range(0, graph.size())
                .map(operation -> hosts[operation].stream()
                        .map(pe -> latency(operation, pe))
                        .min()
                        .orElse(1))
                .toArray();
        addresses = IntStream.range(0, graph.size()).map(any -> NONE).toArray();
        accesses = IntStream.range(0, graph.size()).toArray();
        graph.edges().stream().filter(edge -> edge.kind() == Edge.Kind.BUS).forEach(edge -> {
            addresses[edge.to()] = edge.from();
            accesses[edge.from()] = edge.to();
        });
        demands = graph.operations().stream()
                .map(operation -> IntStream.range(0, fabric.rows())
                        .mapToObj(row -> fabric.demands(operation, row).stream()
                                .mapToInt(this::pool)
                                .toArray())
                        .toArray(int[][]::new))
                .toArray(int[][][]::new);
        writePorts = IntStream.range(0, fabric.rows())
                .map(row -> pool(RegisterSystem.writePort(row)))
                .toArray();
        capacities = pools.keySet().stream().mapToInt(Demand::capacity).toArray();
        readers = IntStream.range(0, fabric.size()).mapToObj(Instance::only).toArray(BitSet[]::new);
        sources = IntStream.range(0, fabric.size()).mapToObj(Instance::only).toArray(BitSet[]::new);
        for (Link link : fabric.links()) {
            readers[link.from()].set(link.to());
            sources[link.to()].set(link.from());
        }
        hops = new int[fabric.size()][];
        distinctPresets =
                (int) presets.stream().flatMap(List::stream).distinct().count();
        IntStream.range(0, graph.size())
                .filter(operation -> !presets(operation).isEmpty())
                .flatMap(operation -> hosts[operation].stream())
                .forEach(pe -> presetOwners.set(fabric.hasSharedFiles() ? fabric.row(pe) : pe));
    }

    static BitSet only(int pe) {
        BitSet set = new BitSet();
        set.set(pe);
        return set;
    }

    private BitSet findHosts(Operation operation) {
        if (pins[operation.index()] != null) {
            return only(pins[operation.index()].pe());
        }
        BitSet found = new BitSet();
        int needed = fabric.hasSharedFiles() ? 0 : presets(operation.index()).size();
        for (int pe = 0; pe < fabric.size(); pe++) {
            found.set(
                    pe,
                    fabric.pe(pe).supports(operation.opcode())
                            && fabric.pe(pe).file().mostFixed() >= needed);
        }
        return found;
    }

    private int pool(Demand demand) {
        return pools.computeIfAbsent(demand, any -> pools.size());
    }

    /** Those that come in, and then those that go out. */
    List<Edge> edges(int operation) {
        return edges.get(operation);
    }

    static int other(Edge edge, int end) {
        return edge.from() == end ? edge.to() : edge.from();
    }

    Optional<Pin> pin(int operation) {
        return Optional.ofNullable(pins[operation]);
    }

    OptionalInt pinnedTime(int operation) {
        return pins[operation] == null ? OptionalInt.empty() : pins[operation].time();
    }

    /** If not, a schedule may begin at any time, and is moved to 0 in the end. */
    boolean hasPinnedTimes() {
        return IntStream.range(0, pins.length)
                .anyMatch(operation -> pinnedTime(operation).isPresent());
    }

    BitSet hosts(int operation) {
        return hosts[operation];
    }

    /** On its fastest host. */
    int latency(int operation) {
        return latencies[operation];
    }

    int latency(int operation, int pe) {
        return fabric.latency(pe, graph.operation(operation));
    }

    /** The least cycles from the issue of an edge's source to that of its target. */
    int delay(Edge edge) {
        return edge.carriesValue() ? latencies[edge.from()] : 1;
    }

    /** The operation that sends an access's address, or {@link #NONE}. */
    int addressOf(int operation) {
        return addresses[operation];
    }

    /** The access that an address operation moves with. Any other operation leads itself. */
    int leaderOf(int operation) {
        return accesses[operation];
    }

    /** The cycles by which an operation issues before its leader. */
    int lead(int operation) {
        return accesses[operation] == operation ? 0 : 1;
    }

    /** A leader, and its address operation if it has one. */
    int[] unit(int leader) {
        return addresses[leader] == NONE ? new int[] {leader} : new int[] {leader, addresses[leader]};
    }

    List<Preset> presets(int operation) {
        return presets.get(operation);
    }

    int distinctPresets() {
        return distinctPresets;
    }

    /** The PEs, or the rows if they share files, at which some preset could lie. */
    BitSet presetOwners() {
        return presetOwners;
    }

    /** The numbers of the pools that an operation draws on. */
    int[] demands(int operation, int row) {
        return demands[operation][row];
    }

    int writePort(int row) {
        return writePorts[row];
    }

    int pools() {
        return capacities.length;
    }

    int capacity(int pool) {
        return capacities[pool];
    }

    /** The PEs that can read this one's output, itself included. */
    BitSet readers(int pe) {
        return readers[pe];
    }

    /** The PEs whose outputs this one can read. */
    BitSet sources(int pe) {
        return sources[pe];
    }

    BitSet rowOf(int pe) {
        BitSet row = new BitSet();
        row.set(fabric.index(fabric.row(pe), 0), fabric.index(fabric.row(pe) + 1, 0));
        return row;
    }

    /** The fewest links from one PE to another, or {@link #FAR}. */
    int hops(int from, int to) {
        if (hops[to] == null) {
            int[] counts = new int[fabric.size()];
            Arrays.fill(counts, FAR);
            counts[to] = 0;
            for (Deque<Integer> open = new ArrayDeque<>(List.of(to)); !open.isEmpty(); ) {
                int pe = open.remove();
                sources[pe].stream().filter(source -> counts[source] == FAR).forEach(source -> {
                    counts[source] = counts[pe] + 1;
                    open.add(source);
                });
            }
            hops[to] = counts;
        }
        return hops[to][from];
    }
}
