package dev.weft.family.array.simulate;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappedLoop;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.loop.PipelinedLoop;
import dev.weft.kernel.run.Accelerator;
import dev.weft.kernel.run.Frame;
import dev.weft.model.source.Cancellation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The array as its host sees it. It counts the cycles that it runs and those that it spends being configured: loops
 * stay in the configuration memory if they all fit, and otherwise replace one another.
 */
public final class ArrayAccelerator implements Accelerator {
    private final Fabric fabric;
    private final Map<DataflowGraph, LoopMapping> mappings;
    private final Map<DataflowGraph, Probe> probes;
    private final Cancellation cancellation;
    private final boolean allFit;
    private final Banks banks;
    private final Set<DataflowGraph> resident = new HashSet<>();
    private final Map<DataflowGraph, LoopActivity> activities = new HashMap<>();
    private long cycles;
    private long configCycles;

    public ArrayAccelerator(
            Fabric fabric, List<MappedLoop> loops, Map<DataflowGraph, Probe> probes, Cancellation cancellation) {
        this.fabric = fabric;
        this.probes = probes;
        mappings = loops.stream().collect(Collectors.toMap(MappedLoop::graph, MappedLoop::mapping));
        this.cancellation = cancellation;
        banks = new Banks(fabric.features().memory());
        allFit = mappings.values().stream().mapToLong(LoopMapping::ii).sum() <= fabric.contexts();
    }

    @Override
    public LoadedLoop load(PipelinedLoop loop, Frame frame) {
        DataflowGraph graph = loop.graph();
        LoopMapping mapping = mappings.get(graph);
        Configuration configuration = Configurer.configure(graph, fabric, mapping);
        PhysicalRegisters registers = new PhysicalRegisters(configuration.files());
        int preloadCycles = configuration.files().preloadCycles();
        int boundaryCycles = fabric.pes().stream().anyMatch(pe -> pe.file().isProgrammable()) ? 1 : 0;
        ValueDatapath datapath =
                new ValueDatapath(loop, configuration, fabric.width(), frame, activity(graph), banks, registers);
        Sequencer sequencer = new Sequencer(configuration, registers, cancellation);
        Optional<Probe> probe = Optional.ofNullable(probes.get(graph));
        return (tripCount, invariants) -> {
            if (!resident.contains(graph)) {
                if (!allFit) {
                    resident.clear();
                }
                resident.add(graph);
                configCycles += mapping.ii() + boundaryCycles;
            }
            configCycles += preloadCycles;
            datapath.start(tripCount, invariants);
            cycles += sequencer.run(datapath, probe);
            return datapath.results();
        };
    }

    /** What a loop has done so far. */
    public LoopActivity activity(DataflowGraph loop) {
        return activities.computeIfAbsent(loop, graph -> LoopActivity.none(graph.size()));
    }

    /** With those in which it waited for a memory bank. */
    public long cycles() {
        return cycles + banks.stalls();
    }

    public long stallCycles() {
        return banks.stalls();
    }

    public long bankConflicts() {
        return banks.conflicts();
    }

    public long configCycles() {
        return configCycles;
    }
}
