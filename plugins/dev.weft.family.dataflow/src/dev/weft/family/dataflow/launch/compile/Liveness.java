package dev.weft.family.dataflow.launch.compile;

import dev.weft.kernel.tree.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Drops the nodes that no output depends on. A store counts once its array is an output, or is read. */
final class Liveness {
    private final Map<Memory, List<Node>> stores = new HashMap<>();
    private final Deque<Node> pending = new ArrayDeque<>();

    private Liveness() {}

    static void prune(List<Segment> segments, Collection<Memory> outputs) {
        Liveness liveness = new Liveness();
        for (Segment segment : segments) {
            segment.exits.forEach(liveness::keep);
            segment.nodes.forEach(liveness::noteStore);
        }
        outputs.forEach(liveness::keepStoresTo);
        liveness.spread();
        segments.forEach(segment -> segment.nodes.removeIf(node -> !node.isLive));
    }

    private void noteStore(Node node) {
        node.as(Action.Access.class)
                .filter(access -> access.stores() && !node.isOverwritten)
                .ifPresent(store -> stores.computeIfAbsent(store.memory(), any -> new ArrayList<>())
                        .add(node));
    }

    private void spread() {
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            node.needs().forEach(this::keep);
            node.as(Action.Access.class).ifPresent(access -> keepStoresTo(access.memory()));
            if (node.form instanceof Node.Get get) {
                get.merge().puts.forEach(this::keep);
            }
        }
    }

    private void keepStoresTo(Memory memory) {
        Optional.ofNullable(stores.remove(memory)).ifPresent(all -> all.forEach(this::keep));
    }

    private void keep(Node node) {
        if (!node.isLive) {
            node.isLive = true;
            pending.push(node);
        }
    }
}
