package dev.weft.report.graph;

import dev.weft.model.source.Wording;
import dev.weft.report.scene.Arrows;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Draws a graph in layers. Only its labels and arcs decide the layout, so details and colours can change in place. */
public final class GraphDrawing {
    /** A layout of this effort takes some seconds. */
    private static final int MOST_EFFORT = 30_000;

    private static final Type NAME = new Type(11, Palette.INK);
    private static final Type DETAIL = new Type(9, Palette.MUTED);
    private static final double PADDING = 6;
    private static final double NARROWEST = 64;
    private static final double WIDEST = 180;
    private static final double HEIGHT = 32;
    private static final double RADIUS = 5;

    /** How a node is drawn. The first of its shapes is its box. */
    public record Look(double width, double height, Function<Rect, List<Shape>> shapes) {}

    private GraphDrawing() {}

    public static void add(NodeGraph graph, Sketch sketch) {
        add(graph, graph.nodes().stream().map(GraphDrawing::plain).toList(), sketch);
    }

    /** With a look for each node. */
    public static void add(NodeGraph graph, List<Look> looks, Sketch sketch) {
        GraphLayout.Skeleton skeleton = skeleton(graph, looks);
        if (graph.nodes().isEmpty() || skeleton.effort() > MOST_EFFORT) {
            String excuse = graph.nodes().isEmpty()
                    ? "No operations"
                    : Wording.count(graph.nodes().size(), "operation") + " and "
                            + Wording.count(graph.arcs().size(), "edge")
                            + " are too much to lay out; export them as DOT";
            sketch.add(new Shape.Label(new Point(0, 0), Shape.Align.START, excuse, NAME));
            return;
        }
        GraphLayout layout = GraphLayout.of(skeleton);
        IntStream.range(0, graph.arcs().size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        arc -> graph.arcs().get(arc).pen().width()))
                .forEach(arc -> arc(
                        graph,
                        graph.arcs().get(arc),
                        layout.arcs().get(arc),
                        layout.labels().get(arc),
                        sketch));
        for (int node = 0; node < graph.nodes().size(); node++) {
            sketch.add(
                    new Subject.Operation(graph.nodes().get(node).name()),
                    graph.nodes().get(node).tip(),
                    looks.get(node).shapes().apply(layout.nodes().get(node)));
        }
    }

    private static GraphLayout.Skeleton skeleton(NodeGraph graph, List<Look> looks) {
        return new GraphLayout.Skeleton(
                looks.stream()
                        .map(look -> new GraphLayout.Size(look.width(), look.height()))
                        .toList(),
                graph.arcs().stream()
                        .map(arc -> new GraphLayout.Bone(
                                arc.from(),
                                arc.to(),
                                arc.backward(),
                                new GraphLayout.Size(DETAIL.width(arc.label()), DETAIL.size())))
                        .toList());
    }

    private static void arc(NodeGraph graph, NodeGraph.Arc arc, List<Point> points, Rect label, Sketch sketch) {
        List<Shape> shapes = new ArrayList<>(Arrows.through(Arrows.rounded(points, RADIUS), arc.pen()));
        if (!arc.label().isEmpty()) {
            shapes.add(new Shape.Label(
                    label.centre(),
                    Shape.Align.MIDDLE,
                    arc.label(),
                    new Type(DETAIL.size(), arc.pen().colour())));
        }
        sketch.add(
                new Subject.Dependence(
                        graph.nodes().get(arc.from()).name(),
                        graph.nodes().get(arc.to()).name()),
                arc.tip(),
                shapes);
    }

    private static Look plain(NodeGraph.Node node) {
        double room = Math.max(NARROWEST, Math.min(WIDEST, NAME.width(node.label())));
        return new Look(
                room + 2 * PADDING,
                HEIGHT,
                box -> List.of(
                        new Shape.Box(box, RADIUS, node.fill(), node.pen()),
                        new Shape.Label(
                                box.centre().plus(0, -PADDING), Shape.Align.MIDDLE, NAME.fit(node.label(), room), NAME),
                        new Shape.Label(
                                box.centre().plus(0, PADDING + 1),
                                Shape.Align.MIDDLE,
                                DETAIL.fit(node.detail(), room + PADDING),
                                DETAIL)));
    }
}
