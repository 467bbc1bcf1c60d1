package dev.weft.family.pipeline;

import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.sim.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is busy for the largest share of a run.
 *
 * @param nodes a stage, a window or a port; or all that share a host or a link
 */
public record Bottleneck(String name, List<Node> nodes, double share) {
    /** Among equals, hardware goes before the design's own ports. What keeps a pace is as busy as it wants to be. */
    static Optional<Bottleneck> of(Tally tally) {
        Map<Object, List<Node>> groups = new LinkedHashMap<>();
        tally.activities().keySet().stream()
                .filter(node -> node.timing().pace() == 0)
                .sorted(Comparator.comparing(node -> !node.isPart()))
                .forEach(node -> groups.computeIfAbsent(
                                node.timing().domain().isClock()
                                        ? node
                                        : node.timing().domain(),
                                any -> new ArrayList<>())
                        .add(node));
        return groups.values().stream()
                .map(nodes -> of(nodes, tally))
                .filter(candidate -> candidate.share > 0)
                .max(Comparator.comparingDouble(Bottleneck::share));
    }

    private static Bottleneck of(List<Node> nodes, Tally tally) {
        Node first = nodes.get(0);
        double busy = nodes.stream()
                .mapToDouble(node -> tally.activities().get(node).busy())
                .sum();
        return new Bottleneck(
                first.timing().domain().isClock()
                        ? first.describe()
                        : first.timing().domain().describe(),
                List.copyOf(nodes),
                tally.end() == 0 ? 0 : Math.min(1, busy / tally.end()));
    }
}
