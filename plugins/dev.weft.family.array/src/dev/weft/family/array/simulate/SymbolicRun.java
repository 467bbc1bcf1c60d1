package dev.weft.family.array.simulate;

import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Preset;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Verifies a graph that has no data. Each operation's result is a token that names it and its iteration; the tokens
 * travel through the same hardware as values would, and each consumer looks at what arrives.
 */
public final class SymbolicRun implements Sequencer.Datapath {
    private final DataflowGraph graph;
    private final int[] inputCells;
    private final long iterations;
    private final long[] issued;
    private final List<Integer> issuing = new ArrayList<>();
    private final List<List<Probed>> presets;
    private String fault;

    /** A preset, and the way to its register. */
    private record Probed(Preset preset, LongSupplier register) {}

    private SymbolicRun(DataflowGraph graph, Configuration configuration, PhysicalRegisters registers) {
        this.graph = graph;
        registers.preload(SymbolicRun::token);
        presets = graph.operations().stream()
                .map(
                        operation -> operation.presets().stream()
                                .flatMap(preset -> registers
                                        .reader(operation.index(), preset)
                                        .map(register -> new Probed(preset, register))
                                        .stream())
                                .toList())
                .toList();
        inputCells = configuration.inputCells();
        issued = new long[graph.size()];
        // No schedule can break an ordering that spans more iterations than it has stages.
        int longestDistance = graph.edges().stream()
                .mapToInt(edge -> edge.carriesValue()
                        ? edge.distance()
                        : Math.min(edge.distance(), configuration.lastStage() + 1))
                .max()
                .orElse(0);
        // Enough for the pipeline to fill, and then for every value to make its whole way while it is full.
        iterations = 2L * (configuration.lastStage() + longestDistance + 1);
    }

    /** Says which consumer first received the wrong value, if any did. */
    public static Optional<String> firstFault(MappingProblem problem, LoopMapping mapping, Cancellation cancellation) {
        return firstFault(problem, mapping, Optional.empty(), cancellation);
    }

    static Optional<String> firstFault(
            MappingProblem problem, LoopMapping mapping, Optional<Probe> probe, Cancellation cancellation) {
        Configuration configuration = Configurer.configure(problem.graph(), problem.fabric(), mapping);
        PhysicalRegisters registers = new PhysicalRegisters(configuration.files());
        SymbolicRun run = new SymbolicRun(problem.graph(), configuration, registers);
        new Sequencer(configuration, registers, cancellation).run(run, probe);
        return Optional.ofNullable(run.fault);
    }

    @Override
    public long execute(int operation, long iteration, long[] cells) {
        for (Edge edge : graph.incoming(operation)) {
            long source = iteration - edge.distance();
            if (source < 0 || fault != null) {
                continue;
            }
            long wanted = token(edge.from(), source);
            if (edge.kind() != Edge.Kind.ORDER && cells[inputCells[edge.index()]] != wanted) {
                fault = describe(token(operation, iteration)) + " received " + describe(cells[inputCells[edge.index()]])
                        + " instead of " + describe(wanted);
            } else if (issued[edge.from()] <= source) {
                fault = describe(token(operation, iteration)) + " did not wait for " + describe(wanted);
            }
        }
        for (Probed each : presets.get(operation)) {
            long wanted = token(each.preset())
                    + (each.preset() instanceof Preset.Pointer pointer ? pointer.stride() * iteration : 0);
            if (each.register().getAsLong() != wanted && fault == null) {
                fault = describe(token(operation, iteration)) + " did not find "
                        + each.preset().describe();
            }
        }
        issuing.add(operation);
        return token(operation, iteration);
    }

    @Override
    public long clockEdge() {
        issuing.forEach(operation -> issued[operation]++);
        issuing.clear();
        return iterations;
    }

    /** Never 0, which is what a cell holds at first. */
    private long token(int operation, long iteration) {
        return iteration * graph.size() + operation + 1;
    }

    /** Far below the tokens of results, and from those of other presets. */
    private static long token(Preset preset) {
        return -(preset.slot() + 1L << Integer.SIZE);
    }

    private String describe(long token) {
        if (token < 0) {
            return "a preset";
        }
        return token == 0
                ? "nothing"
                : Wording.quote(graph.operation((int) ((token - 1) % graph.size()))
                                .name()) + " of iteration " + iterationOf(token, graph);
    }

    static long iterationOf(long token, DataflowGraph graph) {
        return (token - 1) / graph.size();
    }
}
