package dev.weft.family.array.mapper.problem;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Switches;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Pin;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The PEs on which each operation could run: those that support it, can offer it all its inputs in one cycle, and are
 * joined by paths to possible hosts of its producers and consumers. An operation left without a host proves that no II
 * will do. Operations with equal hosts share one set, which is never modified. Any thread may ask.
 */
public final class Hosts {
    private final DataflowGraph graph;
    private final Fabric fabric;
    private final Adjacency forward;
    private final Adjacency backward;
    private final boolean joined;
    private final BitSet[] sets;
    private final Map<BitSet, BitSet> shared = new HashMap<>();

    /** Whether some PE is no host only because it cannot read enough values at once. */
    private boolean shortOfInputs;

    private Hosts(MappingProblem problem) {
        graph = problem.graph();
        fabric = problem.fabric();
        forward = Adjacency.of(fabric, true, false);
        backward = Adjacency.of(fabric, false, true);
        joined = forward.search(0).order().length == fabric.size()
                && backward.search(0).order().length == fabric.size();
        sets = new BitSet[graph.size()];
    }

    private Hosts(Hosts other) {
        graph = other.graph;
        fabric = other.fabric;
        forward = other.forward;
        backward = other.backward;
        joined = other.joined;
        sets = other.sets.clone();
        shared.putAll(other.shared);
    }

    /**
     * Finds the hosts, first whatever the pins and then with each pin in turn, so that a fault is laid at its cause.
     *
     * @throws ModelException if an operation has none
     */
    public static Hosts of(MappingProblem problem, Cancellation cancellation) {
        Hosts hosts = new Hosts(problem);
        hosts.findCapable();
        Edge cut = hosts.keepJoined(cancellation);
        if (cut != null) {
            throw new ModelException(
                    hosts.graph.operation(cut.to()).location(),
                    hosts.describeCut(cut) + (hosts.shortOfInputs ? "; add `registers` or `links`" : "; add `links`"));
        }
        return hosts.with(problem.pins(), cancellation);
    }

    /**
     * These hosts, narrowed by pins of operations that have none yet.
     *
     * @throws ModelException at the first pin that leaves an operation without a host
     */
    public Hosts with(List<Pin> pins, Cancellation cancellation) {
        Hosts narrowed = new Hosts(this);
        try {
            pins.forEach(narrowed::pin);
            Edge cut = narrowed.keepJoined(cancellation);
            if (cut != null) {
                throw refuse(pins.get(0), describeCut(cut) + "; move the pin or add `links`");
            }
            return narrowed;
        } catch (ModelException e) {
            if (pins.size() == 1) {
                throw e;
            }
            int half = pins.size() / 2;
            return with(pins.subList(0, half), cancellation).with(pins.subList(half, pins.size()), cancellation);
        }
    }

    /** The fewest links from a host of one operation to a host of another that uses its value. */
    public int hops(int producer, int consumer) {
        return forward.hops(sets[producer], sets[consumer]);
    }

    public BitSet of(int operation) {
        return sets[operation];
    }

    public Adjacency forward() {
        return forward;
    }

    public Adjacency backward() {
        return backward;
    }

    private void findCapable() {
        Map<List<Object>, BitSet> known = new HashMap<>();
        for (Operation operation : graph.operations()) {
            int inputs = inputCount(operation.index());
            int presets =
                    fabric.hasSharedFiles() ? 0 : fabric.presets(operation).size();
            List<Object> need = List.of(operation.opcode(), inputs, presets);
            if (!known.containsKey(need)) {
                BitSet capable = new BitSet();
                for (int pe = 0; pe < fabric.size(); pe++) {
                    if (fabric.pe(pe).supports(operation.opcode())
                            && presets <= fabric.pe(pe).file().mostFixed()) {
                        capable.set(pe, inputs <= readable(pe));
                        shortOfInputs |= !capable.get(pe);
                    }
                }
                if (capable.isEmpty()) {
                    throw new ModelException(
                            operation.location(),
                            "`" + operation.name() + "` needs " + inputs + " values in one cycle, but no PE that runs `"
                                    + operation.opcode() + "` can read so many; add `registers` or `links`");
                }
                known.put(need, share(capable));
            }
            sets[operation.index()] = known.get(need);
        }
    }

    private int inputCount(int operation) {
        Set<List<Integer>> values = new HashSet<>();
        for (Edge edge : graph.incoming(operation)) {
            if (edge.carriesValue()) {
                values.add(List.of(edge.from(), edge.distance()));
            }
        }
        return values.size();
    }

    private long readable(int pe) {
        return (fabric.has(Switches.Trait.READS_OWN_RESULT) ? 1L : 0L)
                + Math.min(fabric.pe(pe).registers(), fabric.pe(pe).readPorts())
                + fabric.pe(pe).inputBuffers()
                + fabric.sharedRegisters()
                + backward.next(pe).length;
    }

    private void pin(Pin pin) {
        int inputs = inputCount(pin.operation());
        if (inputs > readable(pin.pe())) {
            throw refuse(
                    pin,
                    "it needs " + inputs + " values in one cycle, and that PE can read " + readable(pin.pe())
                            + "; move the pin, or add `registers` or `links`");
        }
        int presets = fabric.hasSharedFiles()
                ? 0
                : fabric.presets(graph.operation(pin.operation())).size();
        if (presets > fabric.pe(pin.pe()).file().mostFixed()) {
            throw refuse(pin, "that PE has too few non-rotating registers for its pointer or constants; move the pin");
        }
        if (!sets[pin.operation()].get(pin.pe())) {
            throw refuse(
                    pin,
                    "no path of links joins that PE to where its inputs and consumers can be; "
                            + "move the pin or add `links`");
        }
        BitSet only = new BitSet();
        only.set(pin.pe());
        sets[pin.operation()] = share(only);
    }

    private ModelException refuse(Pin pin, String cause) {
        return new ModelException(
                pin.location(),
                "`" + graph.operation(pin.operation()).name() + "` cannot be at " + fabric.describe(pin.pe()) + ": "
                        + cause);
    }

    private String describeCut(Edge edge) {
        return "no path of links leads from a PE that can run `"
                + graph.operation(edge.from()).name() + "` to one that can run `"
                + graph.operation(edge.to()).name() + "`";
    }

    /** Drops hosts until every value has a path (arc consistency). Returns an edge that has none, or null. */
    private Edge keepJoined(Cancellation cancellation) {
        Map<BitSet, BitSet> downstream = new HashMap<>();
        Map<BitSet, BitSet> upstream = new HashMap<>();
        boolean changed = !joined;
        while (changed) {
            changed = false;
            for (Edge edge : graph.edges()) {
                cancellation.check();
                if (edge.carriesValue()) {
                    changed |= narrow(edge.to(), downstream.computeIfAbsent(sets[edge.from()], s -> reach(forward, s)));
                    changed |= narrow(edge.from(), upstream.computeIfAbsent(sets[edge.to()], s -> reach(backward, s)));
                    if (sets[edge.to()].isEmpty()) {
                        return edge;
                    }
                }
            }
        }
        return null;
    }

    private static BitSet reach(Adjacency adjacency, BitSet starts) {
        BitSet reached = new BitSet();
        for (int pe : adjacency.search(starts).order()) {
            reached.set(pe);
        }
        return reached;
    }

    private boolean narrow(int operation, BitSet allowed) {
        BitSet narrowed = (BitSet) sets[operation].clone();
        narrowed.and(allowed);
        boolean changed = !narrowed.equals(sets[operation]);
        sets[operation] = share(narrowed);
        return changed;
    }

    private BitSet share(BitSet set) {
        BitSet known = shared.putIfAbsent(set, set);
        return known == null ? set : known;
    }
}
