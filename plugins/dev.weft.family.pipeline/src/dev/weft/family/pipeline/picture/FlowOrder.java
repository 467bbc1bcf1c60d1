package dev.weft.family.pipeline.picture;

import dev.weft.family.pipeline.netlist.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Puts each block after those that feed it. A loop is opened at the block that is declared first. */
final class FlowOrder {
    private FlowOrder() {}

    static List<Block> of(List<Block> declared) {
        Map<Node, Integer> positions = Block.positions(declared);
        List<TreeSet<Integer>> awaited = new ArrayList<>();
        for (Block block : declared) {
            awaited.add(block.nodes().stream()
                    .flatMap(node -> node.inputs().stream())
                    .map(edge -> positions.get(edge.from().node()))
                    .filter(sender -> declared.get(sender) != block)
                    .collect(Collectors.toCollection(TreeSet::new)));
        }
        TreeSet<Integer> left = new TreeSet<>(positions.values());
        List<Block> order = new ArrayList<>();
        while (!left.isEmpty()) {
            Integer next = left.stream()
                    .filter(block -> awaited.get(block).isEmpty())
                    .findFirst()
                    .orElseGet(() -> startOfALoop(left.first(), awaited));
            left.remove(next);
            order.add(declared.get(next));
            declared.get(next).outputs().forEach(edge -> awaited.get(
                            positions.get(edge.to().node()))
                    .remove(next));
        }
        return order;
    }

    /** Every block waits, so going upstream from any leads round a loop. */
    private static int startOfALoop(int from, List<TreeSet<Integer>> awaited) {
        Set<Integer> passed = new LinkedHashSet<>();
        int at = from;
        while (passed.add(at)) {
            at = awaited.get(at).first();
        }
        int entry = at;
        return Collections.min(
                passed.stream().dropWhile(block -> block != entry).toList());
    }
}
