package dev.weft.family.array.mapper.spatial.layout;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.Step;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** What a purely spatial mapping takes, whichever mapper has made it. */
public record Footprint(int operations, int passgates, int emptyCells, long cost) {
    /** No PE of the mapping has more than one job. */
    public static Footprint of(LoopMapping mapping, Fabric fabric, Weights weights) {
        Set<Integer> passgates = used(mapping, Step.Kind.MOVE);
        List<Integer> cells = new ArrayList<>(passgates);
        mapping.placements().forEach(placement -> cells.add(placement.pe()));
        int area = cells.isEmpty() ? 0 : span(cells, fabric::row) * span(cells, fabric::col);
        long links = used(mapping, Step.Kind.LINK).stream()
                .map(fabric.links()::get)
                .mapToLong(link -> weights.link(
                        fabric.row(link.to()) - fabric.row(link.from()),
                        fabric.col(link.to()) - fabric.col(link.from())))
                .sum();
        int operations = mapping.placements().size();
        return new Footprint(
                operations,
                passgates.size(),
                area - cells.size(),
                links + weights.cells(operations, passgates.size(), area));
    }

    private static Set<Integer> used(LoopMapping mapping, Step.Kind kind) {
        return mapping.routes().stream()
                .flatMap(route -> route.steps().stream())
                .filter(step -> step.kind() == kind)
                .map(Step::resource)
                .collect(Collectors.toSet());
    }

    private static int span(List<Integer> cells, ToIntFunction<Integer> coordinate) {
        IntSummaryStatistics range = cells.stream().mapToInt(coordinate).summaryStatistics();
        return range.getMax() - range.getMin() + 1;
    }
}
