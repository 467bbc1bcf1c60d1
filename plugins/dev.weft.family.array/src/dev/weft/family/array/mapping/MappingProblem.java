package dev.weft.family.array.mapping;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.kernel.graph.DataflowGraph;
import java.util.List;
import java.util.OptionalInt;

/**
 * One loop to be mapped. Some PE supports each operation; an operation has at most one pin, on a PE that supports it,
 * and at no negative time. The graph may be empty.
 */
public record MappingProblem(DataflowGraph graph, Fabric fabric, List<Pin> pins) {
    public MappingProblem {
        pins = List.copyOf(pins);
    }

    public MappingProblem withPins(List<Pin> others) {
        return new MappingProblem(graph, fabric, others);
    }

    /** This problem with every operation pinned where the mapping has it, and when. */
    public MappingProblem frozenAt(LoopMapping mapping) {
        return withPins(graph.operations().stream()
                .map(operation -> {
                    Placement place = mapping.placements().get(operation.index());
                    return new Pin(operation.index(), place.pe(), OptionalInt.of(place.time()), operation.location());
                })
                .toList());
    }
}
