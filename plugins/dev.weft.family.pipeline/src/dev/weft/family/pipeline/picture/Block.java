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
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A box of the diagram: one node, or the many of an indexed part.
 *
 * @param name unique in its pipeline
 * @param nodes in the order of their indices
 */
record Block(String name, String label, List<Node> nodes) {
    /** An indexed part with more members is folded. */
    private static final int MOST_UNFOLDED = 4;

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
        Map<String, List<Node>> groups = declared.stream()
                .collect(Collectors.groupingBy(node -> nameOf(node, sizes), LinkedHashMap::new, Collectors.toList()));
        List<Block> blocks = new ArrayList<>();
        groups.forEach((name, nodes) -> blocks.add(new Block(name, labelOf(nodes), nodes)));
        return inOrderOfFlow(blocks);
    }

    private static String stem(Node node) {
        return node.name().split("\\[", 2)[0];
    }

    private static String nameOf(Node node, Map<String, Long> sizes) {
        if (node.isPart()) {
            return sizes.get(stem(node)) > MOST_UNFOLDED ? stem(node) + "[]" : node.name();
        }
        if (node.role() instanceof Role.Transfer) {
            return node.name() + " from " + nameOf(node.inputs().get(0).from().node(), sizes) + " to "
                    + nameOf(node.outputs().get(0).to().node(), sizes);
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

    /** Each block comes after those that feed it. A loop is opened where a stream enters it. */
    private static List<Block> inOrderOfFlow(List<Block> blocks) {
        Map<Node, Integer> positions = positions(blocks);
        long[] awaited = new long[blocks.size()];
        boolean[] isFed = new boolean[blocks.size()];
        blocks.forEach(block -> block.receivers(positions).forEach(receiver -> awaited[receiver]++));
        TreeSet<Integer> left = new TreeSet<>(Comparator.<Integer, Boolean>comparing(at -> awaited[at] > 0)
                .thenComparing(at -> !isFed[at])
                .thenComparing(at -> at));
        left.addAll(positions.values());
        List<Block> order = new ArrayList<>();
        while (!left.isEmpty()) {
            Block next = blocks.get(left.pollFirst());
            order.add(next);
            next.receivers(positions).forEach(receiver -> {
                if (left.remove(receiver)) {
                    awaited[receiver]--;
                    isFed[receiver] = true;
                    left.add(receiver);
                }
            });
        }
        return order;
    }

    private List<Integer> receivers(Map<Node, Integer> positions) {
        return outputs()
                .map(edge -> positions.get(edge.to().node()))
                .filter(receiver -> !receiver.equals(positions.get(first())))
                .toList();
    }

    Stream<Edge> outputs() {
        return nodes.stream().flatMap(node -> node.outputs().stream());
    }

    Node first() {
        return nodes.get(0);
    }
}
