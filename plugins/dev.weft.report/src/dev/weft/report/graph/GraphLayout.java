package dev.weft.report.graph;

import dev.weft.model.source.DeepStack;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.GreedySwitchType;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkShape;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Where ELK's layered algorithm puts a graph, from the top down.
 *
 * @param labels those of the arcs; of no size where an arc has none
 */
record GraphLayout(List<Rect> nodes, List<List<Point>> arcs, List<Rect> labels) {
    private static final int KEPT_LAYOUTS = 8;
    private static final double NODE_GAP = 16;
    private static final double LAYER_GAP = 20;
    private static final double ARC_GAP = 8;
    private static final int FORWARD_PRIORITY = 100;

    /** Beyond this effort, the best placement and the best order take too long. */
    private static final int LARGE = 600;

    /** How many times as wide a graph may grow for the sake of straight arcs. */
    private static final double WIDTH_FOR_STRAIGHTNESS = 1.5;

    /** An edit of a mapping leaves its graph as it is, and should not wait for the same layout again. */
    private static final Map<Skeleton, GraphLayout> RECENT = new LinkedHashMap<>(KEPT_LAYOUTS, 1, true);

    static {
        // Inside OSGi, ELK does not find its algorithms by itself.
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    /** All that a layout depends on. */
    record Skeleton(List<Size> nodes, List<Bone> arcs) {
        /** Roughly how many nodes ELK will handle: it adds one wherever an arc crosses a layer. */
        long effort() {
            int[] layer = new int[nodes.size()];
            int[] waiting = new int[nodes.size()];
            Map<Integer, List<Bone>> outgoing =
                    arcs.stream().filter(arc -> !arc.backward()).collect(Collectors.groupingBy(Bone::from));
            outgoing.values().forEach(bones -> bones.forEach(bone -> waiting[bone.to()]++));
            List<Integer> order = new ArrayList<>(IntStream.range(0, nodes.size())
                    .filter(node -> waiting[node] == 0)
                    .boxed()
                    .toList());
            for (int next = 0; next < order.size(); next++) {
                for (Bone bone : outgoing.getOrDefault(order.get(next), List.of())) {
                    layer[bone.to()] = Math.max(layer[bone.to()], layer[bone.from()] + 1);
                    if (--waiting[bone.to()] == 0) {
                        order.add(bone.to());
                    }
                }
            }
            // ELK then draws each node down to its consumers, so that a source makes no long arc by itself.
            Collections.reverse(order);
            for (int node : order) {
                layer[node] = outgoing.getOrDefault(node, List.of()).stream()
                        .mapToInt(bone -> layer[bone.to()] - 1)
                        .min()
                        .orElse(layer[node]);
            }
            return nodes.size()
                    + arcs.stream()
                            .mapToLong(arc -> Math.max(1, Math.abs(layer[arc.to()] - layer[arc.from()])))
                            .sum();
        }
    }

    record Size(double width, double height) {}

    record Bone(int from, int to, boolean backward, Size label) {}

    static GraphLayout of(Skeleton skeleton) {
        synchronized (RECENT) {
            if (RECENT.containsKey(skeleton)) {
                return RECENT.get(skeleton);
            }
        }
        // ELK walks long chains by recursion.
        GraphLayout layout = DeepStack.call("weft-layout", () -> compute(skeleton));
        synchronized (RECENT) {
            RECENT.put(skeleton, layout);
            if (RECENT.size() > KEPT_LAYOUTS) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return layout;
    }

    /** Straight arcs read best, but they turn a chain that is fed from one side into a wide staircase. */
    private static GraphLayout compute(Skeleton skeleton) {
        if (skeleton.effort() > LARGE) {
            return compute(skeleton, hastyRoot());
        }
        GraphLayout straight = compute(skeleton, root(NodePlacementStrategy.NETWORK_SIMPLEX));
        GraphLayout centred = compute(skeleton, root(NodePlacementStrategy.SIMPLE));
        return straight.width() > WIDTH_FOR_STRAIGHTNESS * centred.width() ? centred : straight;
    }

    private double width() {
        return nodes.stream().reduce(Rect::union).orElseThrow().width();
    }

    private static GraphLayout compute(Skeleton skeleton, ElkNode root) {
        List<ElkNode> nodes = skeleton.nodes().stream()
                .map(size -> sized(ElkGraphUtil.createNode(root), size))
                .toList();
        List<ElkEdge> edges = new ArrayList<>();
        for (Bone bone : skeleton.arcs()) {
            ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(bone.from()), nodes.get(bone.to()));
            edge.setProperty(LayeredOptions.PRIORITY_DIRECTION, bone.backward() ? 0 : FORWARD_PRIORITY);
            if (bone.label().width() > 0) {
                sized(ElkGraphUtil.createLabel("label", edge), bone.label());
            }
            edges.add(edge);
        }
        new LayeredLayoutProvider().layout(root, new NullElkProgressMonitor());
        return new GraphLayout(
                nodes.stream().map(GraphLayout::bounds).toList(),
                edges.stream().map(edge -> points(edge.getSections().get(0))).toList(),
                edges.stream()
                        .map(edge -> edge.getLabels().isEmpty()
                                ? new Rect(0, 0, 0, 0)
                                : bounds(edge.getLabels().get(0)))
                        .toList());
    }

    private static ElkNode root(NodePlacementStrategy placement) {
        ElkNode root = ElkGraphUtil.createGraph();
        root.setProperty(LayeredOptions.DIRECTION, Direction.DOWN);
        root.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
        root.setProperty(LayeredOptions.SPACING_NODE_NODE, NODE_GAP);
        root.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, LAYER_GAP);
        root.setProperty(LayeredOptions.SPACING_EDGE_EDGE, ARC_GAP);
        root.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, ARC_GAP);
        root.setProperty(LayeredOptions.NODE_PLACEMENT_STRATEGY, placement);
        return root;
    }

    private static ElkNode hastyRoot() {
        ElkNode root = root(NodePlacementStrategy.BRANDES_KOEPF);
        root.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
        root.setProperty(LayeredOptions.THOROUGHNESS, 1);
        root.setProperty(LayeredOptions.CROSSING_MINIMIZATION_GREEDY_SWITCH_TYPE, GreedySwitchType.OFF);
        return root;
    }

    private static <S extends ElkShape> S sized(S shape, Size size) {
        shape.setDimensions(size.width(), size.height());
        return shape;
    }

    private static Rect bounds(ElkShape shape) {
        return new Rect(shape.getX(), shape.getY(), shape.getWidth(), shape.getHeight());
    }

    private static List<Point> points(ElkEdgeSection section) {
        List<Point> points = new ArrayList<>();
        points.add(new Point(section.getStartX(), section.getStartY()));
        section.getBendPoints().forEach(bend -> points.add(new Point(bend.getX(), bend.getY())));
        points.add(new Point(section.getEndX(), section.getEndY()));
        return List.copyOf(points);
    }
}
