package dev.weft.family.array.mapper.problem;

import dev.weft.family.array.fabric.PeType;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A graph and its pins on one region, in primitive arrays. It is immutable, and callers leave its arrays alone. */
public final class Loop {
    /** The pinned time of an operation that has none. */
    public static final int FREE = -1;

    private final MappingProblem problem;
    private final DataflowGraph graph;
    private final Region region;
    private final int[] from;
    private final int[] to;
    private final boolean[] carriesValue;
    private final boolean[] isBus;
    private final int[][] incident;
    private final int[][] uses;
    private final boolean[] hasResult;
    private final int[][] latencies;
    private final int[][] hosts;
    private final int[] pinnedTime;
    private final Wiring wiring;
    private boolean timed;
    private boolean unitLatency = true;

    public Loop(MappingProblem problem, Hosts allowed, Region region) {
        this.problem = problem;
        graph = problem.graph();
        this.region = region;
        int edges = graph.edges().size();
        from = new int[edges];
        to = new int[edges];
        carriesValue = new boolean[edges];
        isBus = new boolean[edges];
        int[] producers = new int[edges];
        int[] ends = new int[2 * edges];
        int[] edgeOfEnd = new int[2 * edges];
        for (Edge edge : graph.edges()) {
            int index = edge.index();
            from[index] = edge.from();
            to[index] = edge.to();
            carriesValue[index] = edge.carriesValue();
            isBus[index] = edge.kind() == Edge.Kind.BUS;
            producers[index] = edge.carriesValue() ? edge.from() : -1;
            ends[index] = edge.to();
            ends[edges + index] = edge.from() == edge.to() ? -1 : edge.from();
            edgeOfEnd[index] = index;
            edgeOfEnd[edges + index] = index;
        }
        incident = Adjacency.lookUp(Adjacency.group(ends, size()), edgeOfEnd);
        uses = Adjacency.group(producers, size());
        hasResult = new boolean[size()];
        latencies = new int[size()][];
        hosts = new int[size()][];
        tabulateHosts(allowed);
        wiring = WiringBuilder.build(region, graph.operations(), !unitLatency);
        pinnedTime = new int[size()];
        Arrays.fill(pinnedTime, FREE);
        for (Pin pin : problem.pins()) {
            pinnedTime[pin.operation()] = pin.time().orElse(FREE);
            timed |= pin.time().isPresent();
        }
    }

    private void tabulateHosts(Hosts allowed) {
        Map<BitSet, Map<List<Object>, Integer>> firstAlike = new IdentityHashMap<>();
        for (Operation operation : graph.operations()) {
            int index = operation.index();
            hasResult[index] = operation.hasResult() || uses[index].length > 0;
            firstAlike.putIfAbsent(allowed.of(index), new HashMap<>());
            Integer alike = firstAlike
                    .get(allowed.of(index))
                    .putIfAbsent(List.of(operation.opcode(), operation.array()), index);
            if (alike != null) {
                latencies[index] = latencies[alike];
                hosts[index] = hosts[alike];
                continue;
            }
            latencies[index] = new int[region.size()];
            int[] found = new int[region.size()];
            int count = 0;
            for (int pe = 0; pe < region.size(); pe++) {
                if (allowed.of(index).get(region.fabricPe(pe))) {
                    PeType type = region.type(pe);
                    latencies[index][pe] = region.fabric().latency(type, operation);
                    unitLatency &= latencies[index][pe] == 1;
                    found[count++] = pe;
                }
            }
            hosts[index] = Arrays.copyOf(found, count);
        }
    }

    public MappingProblem problem() {
        return problem;
    }

    public DataflowGraph graph() {
        return graph;
    }

    public Region region() {
        return region;
    }

    public Wiring wiring() {
        return wiring;
    }

    public int size() {
        return graph.size();
    }

    public int edgeCount() {
        return from.length;
    }

    public int from(int edge) {
        return from[edge];
    }

    public int to(int edge) {
        return to[edge];
    }

    /** The end of the edge that is not the operation, unless both are. */
    public int across(int edge, int operation) {
        return from[edge] + to[edge] - operation;
    }

    public boolean carriesValue(int edge) {
        return carriesValue[edge];
    }

    /** Whether the edge's target must issue exactly one cycle after its source, in the same row. */
    public boolean isBus(int edge) {
        return isBus[edge];
    }

    /** The edges into the operation and then those out of it, a self-edge once. */
    public int[] incident(int operation) {
        return incident[operation];
    }

    /** The edges that carry the operation's result. */
    public int[] uses(int operation) {
        return uses[operation];
    }

    public boolean hasResult(int operation) {
        return hasResult[operation];
    }

    public int[] hosts(int operation) {
        return hosts[operation];
    }

    public boolean canRun(int operation, int pe) {
        return latencies[operation][pe] > 0;
    }

    public int latency(int operation, int pe) {
        return latencies[operation][pe];
    }

    /** Whether every latency is 1, so that operations which issue in different cycles also complete so. */
    public boolean unitLatency() {
        return unitLatency;
    }

    public int pinnedTime(int operation) {
        return pinnedTime[operation];
    }

    /** Whether a pin gives a time. If none does, times may drift below 0 during the search. */
    public boolean timed() {
        return timed;
    }
}
