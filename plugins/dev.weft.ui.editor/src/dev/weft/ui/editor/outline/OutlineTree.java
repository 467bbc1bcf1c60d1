package dev.weft.ui.editor.outline;

import dev.weft.dsl.ide.Category;
import dev.weft.dsl.ide.OutlineItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The outline of one text. Its nodes hold no offsets, so they stay equal, and expanded, while the text moves. */
final class OutlineTree {
    static final Node ROOT = new Node(null, "", null, "", 0);

    private final Map<Node, List<Node>> children = new HashMap<>();
    private final Map<Node, OutlineItem> items = new HashMap<>();

    /** The ordinal tells apart siblings that look the same. */
    record Node(Node parent, String name, Category category, String detail, int ordinal) {}

    OutlineTree(List<OutlineItem> top) {
        add(ROOT, top);
    }

    private void add(Node parent, List<OutlineItem> members) {
        List<Node> nodes = new ArrayList<>();
        Map<Node, Integer> alike = new HashMap<>();
        for (OutlineItem item : members) {
            int ordinal = alike.merge(new Node(null, item.name(), item.category(), item.detail(), 0), 1, Integer::sum);
            Node node = new Node(parent, item.name(), item.category(), item.detail(), ordinal);
            nodes.add(node);
            items.put(node, item);
            add(node, item.children());
        }
        children.put(parent, nodes);
    }

    List<Node> children(Object parent) {
        return children.getOrDefault(parent, List.of());
    }

    Optional<OutlineItem> item(Object node) {
        return Optional.ofNullable(items.get(node));
    }

    boolean looksLike(OutlineTree other) {
        return children.equals(other.children);
    }

    /** The innermost node around an offset, or the root. */
    Node at(int offset) {
        return at(ROOT, offset);
    }

    private Node at(Node parent, int offset) {
        return children(parent).stream()
                .filter(node -> items.get(node).span().touches(offset))
                .findFirst()
                .map(node -> at(node, offset))
                .orElse(parent);
    }
}
