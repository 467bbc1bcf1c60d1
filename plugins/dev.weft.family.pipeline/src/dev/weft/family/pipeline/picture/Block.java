package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.netlist.Edge;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.netlist.Node;
import dev.weft.family.pipeline.netlist.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A box of the diagram: one node, or the many of an indexed part.
 *
 * @param name unique in its pipeline
 * @param nodes in the order of their indices
 */
record Block(String name, String label, List<Node> nodes) {
    // An indexed part with more members is folded. That can make loops where there are none, so it is a last resort.
    private static final int MOST_UNFOLDED = 16;
    private static final int MOST_UNFOLDED_IN_A_CROWD = 4;
    private static final int CROWD = 48;

    /** From the inputs to the outputs, as far as loops allow. */
    static List<Block> of(Netlist netlist) {
        List<Node> declared = netlist.nodes().stream()
                .sorted(Comparator.<Node>comparingInt(node -> node.location().line())
                        .thenComparingInt(node -> node.location().column())
                        .thenComparingInt(node -> node.name().length())
                        .thenComparing(Node::name))
                .toList();
        Map<String, Long> sizes = declared.stream()
                .filter(Node::isPart)
                .collect(Collectors.groupingBy(Block::stem, Collectors.counting()));
        boolean isCrowded = sizes.values().stream()
                        .mapToLong(size -> size > MOST_UNFOLDED ? 1 : size)
                        .sum()
                > CROWD;
        Set<String> folded = sizes.keySet().stream()
                .filter(stem -> sizes.get(stem) > (isCrowded ? MOST_UNFOLDED_IN_A_CROWD : MOST_UNFOLDED))
                .collect(Collectors.toSet());
        Map<String, List<Node>> groups = declared.stream()
                .collect(Collectors.groupingBy(node -> nameOf(node, folded), LinkedHashMap::new, Collectors.toList()));
        List<Block> blocks = new ArrayList<>();
        groups.forEach((name, nodes) -> blocks.add(new Block(name, labelOf(nodes), nodes)));
        return FlowOrder.of(blocks);
    }

    private static String stem(Node node) {
        return node.name().split("\\[", 2)[0];
    }

    private static String nameOf(Node node, Set<String> folded) {
        if (node.isPart()) {
            return folded.contains(stem(node)) ? stem(node) + "[]" : node.name();
        }
        if (node.role() instanceof Role.Transfer) {
            return node.name() + " from " + nameOf(node.inputs().get(0).from().node(), folded) + " to "
                    + nameOf(node.outputs().get(0).to().node(), folded);
        }
        return (node.role() instanceof Role.Source ? "input " : "output ") + node.name();
    }

    private static String labelOf(List<Node> nodes) {
        Node first = nodes.get(0);
        return first.isPart() && nodes.size() > 1 ? stem(first) + " × " + nodes.size() : first.name();
    }

    /** By node, the position of its block. */
    static Map<Node, Integer> positions(List<Block> blocks) {
        Map<Node, Integer> positions = new HashMap<>();
        for (int position = 0; position < blocks.size(); position++) {
            for (Node node : blocks.get(position).nodes) {
                positions.put(node, position);
            }
        }
        return positions;
    }

    Stream<Edge> outputs() {
        return nodes.stream().flatMap(node -> node.outputs().stream());
    }

    Node first() {
        return nodes.get(0);
    }
}
