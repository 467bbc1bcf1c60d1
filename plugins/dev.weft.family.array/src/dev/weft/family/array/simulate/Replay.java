package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.kernel.data.Numbers;
import dev.weft.kernel.data.ScalarType;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.loop.LoweredKernel;
import dev.weft.kernel.loop.WordFit;
import dev.weft.kernel.run.Host;
import dev.weft.model.source.Cancellation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * A simulation that can be run again under probes. So a plain run records nothing, and pays nothing for it.
 *
 * @param kernel empty for an imported graph, whose values are tokens
 */
public record Replay(
        Fabric fabric,
        List<MappedLoop> loops,
        Optional<LoweredKernel> kernel,
        Map<String, Tensor> inputs,
        Optional<Double> megahertz) {
    /** Runs the design until it ends or a probe has seen enough. Loops with no probe run unwatched. */
    public void run(Map<DataflowGraph, Probe> probes, Cancellation cancellation) {
        try {
            if (kernel.isEmpty()) {
                MappedLoop loop = loops.get(0);
                SymbolicRun.firstFault(
                        loop.problem(), loop.mapping(), Optional.ofNullable(probes.get(loop.graph())), cancellation);
            } else {
                Host.run(kernel.get(), inputs, new ArrayAccelerator(fabric, loops, probes, cancellation), cancellation);
            }
        } catch (ProbedDatapath.Enough e) {
            // The probe has what it wants.
        }
    }

    /** The registers and links that a loop's values pass through. */
    public List<Reading> readings(MappedLoop loop) {
        return Configurer.configure(loop.graph(), fabric, loop.mapping()).readings().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Spells the value of an operation of a loop. A token is spelled as the iteration that it comes from. */
    public BiFunction<Integer, Long, String> spelling(MappedLoop loop) {
        if (kernel.isEmpty()) {
            return (operation, token) -> "#" + SymbolicRun.iterationOf(token, loop.graph());
        }
        List<ScalarType> words = WordFit.resultWords(kernel.get().loops().get(loops.indexOf(loop)), fabric.width());
        return (operation, value) -> Numbers.format(words.get(operation), value);
    }
}
