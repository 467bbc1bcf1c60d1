package dev.weft.family.array.check;

import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.Features;
import dev.weft.family.array.mapping.LoopMapping;
import dev.weft.family.array.mapping.MappingProblem;
import dev.weft.family.array.mapping.Placement;
import dev.weft.kernel.graph.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks that a schedule falls into time divisions, in each of which a PE has one operation. A division may begin
 * wherever all earlier operations have finished and the PEs have had time to be configured.
 */
final class DivisionRules {
    private DivisionRules() {}

    static List<String> check(MappingProblem problem, LoopMapping mapping, Features.Divisions divisions) {
        Fabric fabric = problem.fabric();
        List<Operation> inOrder = problem.graph().operations().stream()
                .sorted(Comparator.comparingInt(
                        operation -> mapping.placements().get(operation.index()).time()))
                .toList();
        List<String> violations = new ArrayList<>();
        Map<Integer, Operation> configured = new HashMap<>();
        long ready = 0;
        for (Operation operation : inOrder) {
            Placement place = mapping.placements().get(operation.index());
            if (place.time() >= ready) {
                configured.clear();
            }
            Operation other = configured.put(place.pe(), operation);
            if (other != null) {
                violations.add("`" + other.name() + "` and `" + operation.name() + "` share "
                        + fabric.describe(place.pe()) + " in one time division");
            }
            ready = Math.max(
                    ready,
                    (long) place.time() + fabric.latency(place.pe(), operation) + divisions.reconfigurationCycles());
        }
        boolean reusesPes =
                mapping.placements().stream().map(Placement::pe).distinct().count() < inOrder.size();
        if (reusesPes
                && mapping.ii()
                                + (long) mapping.placements()
                                        .get(inOrder.get(0).index())
                                        .time()
                        < ready) {
            violations.add("an iteration starts before the last time division of the one before it has ended");
        }
        return violations;
    }
}
