package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.lower.Lowering;
import dev.weft.kernel.tree.Memory;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A kernel as segments of nodes, which can be cut into HyperOps as finely as it takes to fit them. */
public final class KernelGraph {
    /** What an input may cost its HyperOp in sends, moves and a store, with room to spare. */
    private static final int NODES_PER_INPUT = 8;

    /** Beyond this, code that may not be split is refused before its instructions are written. */
    private static final int MOST_UNSPLIT = 4096;

    private final Program program;
    private final CompileOptions options;
    private final Map<String, Memory> data = new LinkedHashMap<>();
    private final Set<Memory> written = new HashSet<>();
    private final List<Piece> firstCut = new ArrayList<>();

    public KernelGraph(Program program, CompileOptions options) {
        this.program = program;
        this.options = options;
        List<Memory> outputs = new ArrayList<>();
        for (Program.DataParameter parameter : program.parameters()) {
            Memory home = parameter.storage() instanceof Memory array
                    ? array
                    : new Memory(parameter.name(), parameter.type());
            data.put(parameter.name(), home);
            if (parameter.isOutput()) {
                outputs.add(home);
            }
        }
        CustomCalls calls = new CustomCalls(options.units());
        Program unrolled = Lowering.unrolled(program.withBody(calls.block(program.body())));
        Nodes nodes = new Nodes(program.location());
        List<Segment> segments = new Segmenter(options, calls, nodes).segments(unrolled, data);
        Liveness.prune(segments, outputs);
        for (Segment segment : segments) {
            segment.nodes.forEach(this::note);
            segment.exits.forEach(this::note);
        }
        segments.forEach(this::chooseInputs);
        Cutter cutter = new Cutter(segments, nodes.count(), options);
        segments.forEach(segment -> firstCut.addAll(cutter.cut(segment)));
    }

    private void note(Node node) {
        node.name.settle(
                node.form instanceof Node.Plain plain
                        ? plain.action().opcode()
                        : node.form instanceof Node.Get ? "in" : "send");
        node.as(Action.Access.class).filter(Action.Access::stores).ifPresent(store -> written.add(store.memory()));
    }

    /** The first variables that meet at a segment come as inputs, and the others through memory. */
    private void chooseInputs(Segment segment) {
        int most = options.splits() ? Math.min(options.inputs(), options.nodes() / NODES_PER_INPUT) : Integer.MAX_VALUE;
        for (Node node : segment.nodes) {
            if (node.form instanceof Node.Get get && segment.inputs.size() < most) {
                get.merge().slot = segment.inputs.size();
                segment.inputs.add(node);
            } else if (node.form instanceof Node.Get get) {
                get.merge().cell = Crossings.cellFor(node);
            }
        }
        segment.nodes.removeAll(new HashSet<>(segment.inputs));
        if (!options.splits() && segment.nodes.size() > MOST_UNSPLIT) {
            throw new ModelException(
                    segment.location,
                    "this code has " + segment.nodes.size() + " operations, but a HyperOp holds " + options.nodes()
                            + "; set `split = true`");
        }
    }

    public Program program() {
        return program;
    }

    /** Where each parameter lies in global memory, by its name. */
    public Map<String, Memory> data() {
        return Collections.unmodifiableMap(data);
    }

    /**
     * The HyperOps, of which the first starts the kernel. One that does not fit is halved, and refused if it cannot be.
     *
     * @param misfit says why a HyperOp does not fit, in a clause such as "has 15 inputs"
     */
    public List<HyperOp> cut(Function<HyperOp, Optional<String>> misfit) {
        for (List<Piece> pieces = firstCut; ; ) {
            Crossings crossings = new Crossings(pieces, options);
            List<HyperOp> ops = new ArrayList<>();
            List<Piece> finer = new ArrayList<>();
            for (Piece piece : pieces) {
                HyperOp op = new Emitter(ops.size(), piece, crossings, written).emit();
                ops.add(op);
                Optional<String> reason = misfit.apply(op);
                if (reason.isPresent() && (!options.splits() || piece.halves().isEmpty())) {
                    throw new ModelException(
                            op.location(),
                            "the HyperOp " + op.title() + " " + reason.get()
                                    + (options.splits() ? ", and cannot be cut further" : "; set `split = true`"));
                }
                finer.addAll(reason.isPresent() ? piece.halves() : List.of(piece));
            }
            if (finer.size() == pieces.size()) {
                return List.copyOf(ops);
            }
            pieces = finer;
        }
    }
}
