package dev.weft.family.array;

import dev.weft.engine.family.Component;
import dev.weft.engine.family.Family;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.Task;
import dev.weft.engine.family.Workload;
import dev.weft.engine.vocabulary.Vocabulary;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapper.ModuloMapper;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.loop.WordFit;
import dev.weft.kernel.lower.Lowering;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Statically scheduled PEs on a grid. Each innermost loop is software-pipelined, and a host runs the rest. */
public final class ArrayFamily implements Family {
    @Override
    public String name() {
        return "array";
    }

    @Override
    public Vocabulary vocabulary() {
        return ArrayVocabulary.VOCABULARY;
    }

    @Override
    public Optional<URL> library() {
        return Optional.of(ArrayFamily.class.getResource("library.weft"));
    }

    @Override
    public void validate(Component architecture) {
        Fabrics.layout(architecture);
    }

    @Override
    public Job prepare(Task task, Diagnostics warnings) {
        Fabric fabric = Fabrics.of(task.architecture());
        if (fabric.hopsPerCycle() != task.architecture().settings().get(ArrayVocabulary.HOPS_PER_CYCLE)) {
            warnings.warning(
                    task.architecture().location(), "`hops_per_cycle` has no effect without `routing = crossbar`");
        }
        Optional<LoweredKernel> kernel = lower(task);
        List<DataflowGraph> graphs = task.workload() instanceof Workload.Graph imported
                ? List.of(imported.graph())
                : kernel.orElseThrow().loops().stream()
                        .map(PipelinedLoop::graph)
                        .toList();
        kernel.ifPresent(lowered -> lowered.loops().forEach(loop -> WordFit.resultWords(loop, fabric.width())));
        List<MappingProblem> problems = Problems.of(graphs, fabric, task.pins(), warnings);
        return (mapper, options, searchWarnings) ->
                new MappedArray(task.architecture(), fabric, kernel, map(problems, options, searchWarnings));
    }

    private static Optional<LoweredKernel> lower(Task task) {
        if (task.workload() instanceof Workload.None) {
            throw new ModelException(task.location(), "an array needs a kernel, as in `run KERNEL on ARCHITECTURE;`");
        }
        Set<String> pinned =
                task.pins().stream().map(Task.PinRequest::operation).collect(Collectors.toSet());
        return task.workload() instanceof Workload.Source source
                ? Optional.of(Lowering.lower(source.program(), pinned))
                : Optional.empty();
    }

    /** Each loop gets an equal share of the time that is left. */
    private static List<MappedLoop> map(List<MappingProblem> problems, SearchOptions options, Diagnostics warnings) {
        long start = System.nanoTime();
        List<MappedLoop> loops = new ArrayList<>();
        for (MappingProblem problem : problems) {
            Duration left = options.timeLimit().minusNanos(loops.isEmpty() ? 0 : System.nanoTime() - start);
            Duration share = (left.isNegative() ? Duration.ZERO : left).dividedBy(problems.size() - loops.size());
            SearchResult found =
                    new ModuloMapper().map(problem, new SearchOptions(options.seed(), share, options.cancellation()));
            if (found.cutShort()) {
                warnings.warning(
                        problem.graph().location(),
                        "the time limit cut the search at II " + found.mapping().ii()
                                + "; with more time it may go lower");
            }
            loops.add(new MappedLoop(problem, found));
        }
        return loops;
    }
}
