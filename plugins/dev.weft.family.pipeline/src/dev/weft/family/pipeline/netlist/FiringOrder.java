package dev.weft.family.pipeline.netlist;

import dev.weft.model.source.ModelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Orders the nodes within a cycle. A receiver comes before its sender, so that the place it frees is used at once,
 * unless the sender is combinational.
 */
final class FiringOrder {
    private final Set<Node> visited = new HashSet<>();
    private final List<Node> receiversFirst = new ArrayList<>();
    private final Set<Node> order = new LinkedHashSet<>();
    private final List<Edge> path = new ArrayList<>();

    private FiringOrder() {}

    static List<Node> of(List<Node> declared) {
        FiringOrder firing = new FiringOrder();
        declared.forEach(firing::visit);
        firing.receiversFirst.forEach(firing::place);
        return List.copyOf(firing.order);
    }

    private void visit(Node node) {
        if (visited.add(node)) {
            for (Edge edge : node.outputs()) {
                visit(edge.to().node());
            }
            receiversFirst.add(node);
        }
    }

    private void place(Node node) {
        if (order.contains(node)) {
            return;
        }
        for (Edge edge : node.inputs()) {
            if (edge.isCombinational()) {
                path.add(edge);
                refuseLoop(edge.from().node());
                place(edge.from().node());
                path.remove(path.size() - 1);
            }
        }
        order.add(node);
    }

    private void refuseLoop(Node sender) {
        StringJoiner loop = new StringJoiner(" → ").add(sender.name());
        for (int i = path.size() - 1; i >= 0; i--) {
            Node next = path.get(i).to().node();
            loop.add(next.name());
            if (next == sender) {
                throw new ModelException(
                        path.get(i).location(),
                        "a combinational loop: " + loop + " has no register; give one of its streams `initial = 1`");
            }
        }
    }
}
