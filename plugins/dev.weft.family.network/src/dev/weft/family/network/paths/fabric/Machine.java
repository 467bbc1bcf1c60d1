package dev.weft.family.network.paths.fabric;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Settings;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.grid.Topology;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.interconnect.forward.NodeDesign;
import dev.weft.interconnect.forward.WordPacket;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.value.Value;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A store-and-forward architecture with its kernels, checked against the cost that it is to compute. */
public final class Machine {
    private static final int MOST_MEMORY_WORDS = 1 << 22;

    private final Network network;
    private final CostKernel problem;
    private final Component part;
    private final NodeDesign design;
    private final Program placement;
    private final List<Component> walkers = new ArrayList<>();
    private final List<NodeProgram> programs = new ArrayList<>();

    public Machine(Task task, Network network, CostKernel problem) {
        this.network = network;
        this.problem = problem;
        part = FabricWords.single(task.architecture(), FabricWords.NODES)
                .orElseThrow(() -> new ModelException(
                        task.location(),
                        "paths are walked on store-and-forward nodes; give "
                                + Wording.quote(task.architecture().name()) + " a `store_and_forward` part"));
        design = designOf(network, part);
        if (problem.points() > design.mostPayload()) {
            throw new ModelException(
                    part.placeOf(FabricWords.FIFO_WORDS),
                    "a path of " + problem.points() + " points takes " + (design.headerWords() + problem.points())
                            + " words, but a FIFO holds " + (design.fifoWords() - 1) + "; raise `fifo_words`");
        }
        placement = Placement.check(kernelOf(task, part, FabricWords.PLACEMENT), part.placeOf(FabricWords.PLACEMENT));
        Map<Component, NodeProgram> byWalker = new IdentityHashMap<>();
        for (int node = 0; node < network.graph().routers(); node++) {
            Component tile = network.tileAt(node).orElseThrow();
            Component walker = FabricWords.single(tile, FabricWords.WALKER)
                    .orElseThrow(() -> new ModelException(
                            tile.location(), Wording.quote(tile.name()) + " needs a `walker` to steer its packets"));
            walkers.add(walker);
            programs.add(byWalker.computeIfAbsent(
                    walker,
                    any -> NodeProgram.of(
                            kernelOf(task, walker, FabricWords.PROGRAM),
                            problem,
                            design,
                            walker.placeOf(FabricWords.PROGRAM))));
        }
        checkPrograms();
    }

    private static Workload kernelOf(Task task, Component owner, SettingKey<Value.Instance> setting) {
        return task.kernels()
                .elaborate(owner.settings()
                        .find(setting)
                        .orElseThrow(() -> new ModelException(
                                owner.location(),
                                Wording.quote(owner.name()) + " needs `" + setting.name() + " = KERNEL;`")));
    }

    private void checkPrograms() {
        NodeProgram first = programs.get(0);
        for (NodeProgram program : programs) {
            if (!program.cost().equals(first.cost())) {
                throw new ModelException(
                        program.place(),
                        "this program's `cost` is " + Wording.quote(program.cost()) + ", but another's is "
                                + Wording.quote(first.cost()));
            }
        }
        long words = programs.stream().mapToLong(NodeProgram::memoryWords).sum();
        if (words > MOST_MEMORY_WORDS || words < problem.map().size()) {
            throw new ModelException(
                    first.place(),
                    "the nodes' memories have " + words + " values in all, but "
                            + (words > MOST_MEMORY_WORDS
                                    ? "the limit is " + MOST_MEMORY_WORDS
                                    : "the map has " + problem.map().size()));
        }
    }

    /** Throws a {@link ModelException} if the network cannot be made of such nodes. */
    public static NodeDesign designOf(Network network, Component part) {
        Settings settings = part.settings();
        RouterGraph graph = network.graph();
        int words = settings.get(FabricWords.FIFO_WORDS);
        if (Integer.bitCount(words) != 1) {
            throw new ModelException(
                    part.placeOf(FabricWords.FIFO_WORDS), "`fifo_words` must be a power of two, but is " + words);
        }
        int bits = settings.get(FabricWords.ADDRESS_BITS);
        if (graph.routers() >= 1 << bits) {
            throw new ModelException(
                    part.placeOf(FabricWords.ADDRESS_BITS),
                    "address " + ((1 << bits) - 1) + " is the host's sink, so there cannot be "
                            + Wording.count(graph.routers(), "node") + "; raise `address_bits`");
        }
        boolean wraps = network.architecture().topologies().contains("torus");
        Topology topology = wraps ? Topology.TORUS : Topology.MESH;
        if (!Set.copyOf(graph.links()).equals(Set.copyOf(topology.links(graph.rows(), graph.cols())))) {
            throw new ModelException(
                    part.location(), "these nodes have four ports, so the links must be just `mesh` or `torus`");
        }
        return new NodeDesign(
                words,
                settings.get(FabricWords.HEADER_WORDS),
                settings.get(FabricWords.TIMER_SHIFT),
                settings.get(FabricWords.ANSWER_SPACING),
                wraps);
    }

    /** For a summary. */
    public static String describe(Component part) {
        int timeout = part.settings().get(FabricWords.TIMEOUT);
        return "store-and-forward nodes with FIFOs of " + part.settings().get(FabricWords.FIFO_WORDS) + " words, "
                + (timeout == 0 ? "no timeout" : "a timeout of " + Wording.count(timeout, "cycle"));
    }

    public String describe() {
        return network.graph().rows() + "x" + network.graph().cols() + " " + describe(part);
    }

    public Network network() {
        return network;
    }

    public CostKernel problem() {
        return problem;
    }

    NodeDesign design() {
        return design;
    }

    Placement place(Cancellation cancellation) {
        return new Placement(
                placement,
                part.placeOf(FabricWords.PLACEMENT),
                problem.ground(),
                network.graph(),
                programs.stream()
                        .mapToInt(program -> program.memoryWords() / problem.valuesPerCell())
                        .toArray(),
                cancellation);
    }

    NodeProgram.Loaded start(int node, Cancellation cancellation) {
        RouterGraph graph = network.graph();
        int timeout = part.settings().get(FabricWords.TIMEOUT);
        return programs.get(node).new Loaded(graph.row(node), graph.col(node), design, timeout, cancellation);
    }

    int maxVisits() {
        return part.settings().get(FabricWords.MAX_VISITS);
    }

    int storeCycles(int node) {
        return walkers.get(node).settings().get(FabricWords.STORE_CYCLES);
    }

    double costOf(WordPacket packet) {
        return programs.get(0).costOf(packet);
    }
}
