package dev.weft.sirius;

import dev.weft.engine.placement.Placed;
import dev.weft.engine.placement.Placements;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Details;
import dev.weft.report.Illustrated;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the diagrams show of one mapping, by the names of their stand-ins.
 *
 * @param title what runs on what
 * @param operations in the order of their times
 */
public record Snapshot(String title, Floorplan floorplan, Graphs graphs, Map<String, Placed> operations) {
    static final Snapshot EMPTY = new Snapshot("", Floorplan.EMPTY, Graphs.of(List.of()), Map.of());

    static Snapshot of(DesignResult result) {
        Map<String, Placed> operations = new LinkedHashMap<>();
        result.details().flatMap(Details::placements).map(Placements::operations).orElse(List.of()).stream()
                .sorted(Comparator.comparingInt(
                        operation -> operation.position().time().orElse(0)))
                .forEach(operation -> operations.put(operation.name(), operation));
        return new Snapshot(result.title(), Floorplan.of(result), Graphs.of(Illustrated.sheetsOf(result)), operations);
    }
}
