package dev.weft.family.dataflow.offload;

import dev.weft.engine.result.TextReport;
import dev.weft.family.dataflow.offload.graph.Input;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.family.dataflow.offload.place.Layout;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Arrows;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import dev.weft.riscv.isa.Category;
import dev.weft.riscv.isa.Registers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Draws a loop as a graph, and on the array.
 *
 * @param names by node
 */
record LoopDrawing(Layout layout, List<String> names) {
    private static final Pen OUTLINE = new Pen(Palette.OUTLINE, 1);
    private static final Pen EDGE = new Pen(Palette.MUTED, 1);
    private static final Pen CRITICAL = new Pen(Palette.CRITICAL, 1.8);
    private static final Type SITE = new Type(8, Palette.MUTED);
    private static final Type OPERATION = new Type(10, Palette.INK, true);
    private static final Type COPIED = new Type(9, Palette.MUTED);
    private static final Point PITCH = new Point(80, 52);
    private static final double GAP = 12;
    private static final double INSET = 4;
    private static final double PALE = 0.75;

    static Legend edgeLegend() {
        return new Legend()
                .arrow(CRITICAL, "critical path")
                .arrow(EDGE.withDashes(true), "enable line or hidden input");
    }

    NodeGraph graph(String name) {
        List<NodeGraph.Node> nodes = new ArrayList<>();
        List<NodeGraph.Arc> arcs = new ArrayList<>();
        for (Node node : layout.graph().nodes()) {
            nodes.add(new NodeGraph.Node(
                    names.get(node.index()),
                    node.instruction().toString(),
                    "ready at " + TextReport.brief(layout.placement().finishes().get(node.index())),
                    tipOf(node),
                    fillOf(node),
                    penOf(node),
                    Map.of("opcode", node.mnemonic())));
            for (Input input : edgesInto(node)) {
                String carries = input.isData() ? Registers.name(input.register()) : "skip";
                arcs.add(new NodeGraph.Arc(
                        input.producer(), node.index(), "", carries, penOf(input, node), false, Map.of()));
            }
        }
        return new NodeGraph(name, nodes, arcs);
    }

    /** One for each producer, an operand if there is one. */
    private static List<Input> edgesInto(Node node) {
        Set<Integer> seen = new HashSet<>();
        return node.inputs().stream()
                .filter(input -> input.isEdge() && seen.add(input.producer()))
                .toList();
    }

    Scene placement() {
        Sites sites = sites();
        Sketch sketch = new Sketch();
        for (int site = 0; site < sites.count(); site++) {
            Rect box = boxOf(site);
            boolean hasFloat = sites.canRun(site, Category.FLOAT_ADD);
            sketch.add(
                    new Subject.Site(Pins.positionOf(sites, site)),
                    sites.name(site),
                    List.of(
                            new Shape.Box(
                                    box,
                                    INSET,
                                    hasFloat ? Palette.FAINT : Palette.PAPER,
                                    OUTLINE.withDashes(sites.isEntry(site))),
                            new Shape.Label(
                                    new Point(box.centre().x(), box.y() + SITE.size() * PALE),
                                    Shape.Align.MIDDLE,
                                    sites.name(site),
                                    SITE)));
        }
        for (int copy = 1; copy < layout.copies().size(); copy++) {
            Rgb fill = Palette.series(copy).towards(Palette.PAPER, PALE);
            for (Node node : layout.graph().nodes()) {
                int site = layout.copies().get(copy).get(node.index());
                sketch.add("copy " + copy + " of " + names.get(node.index()), chip(node, site, fill, Pen.NONE, COPIED));
            }
        }
        layout.graph().nodes().forEach(node -> edgesInto(node).stream()
                .filter(Input::isData)
                .forEach(input -> addEdge(sketch, input, node)));
        for (Node node : layout.graph().nodes()) {
            sketch.add(
                    new Subject.Operation(names.get(node.index())),
                    tipOf(node),
                    chip(node, siteOf(node.index()), fillOf(node), penOf(node), OPERATION));
        }
        Legend legend = new Legend()
                .box(Palette.FAINT, OUTLINE, "floating point")
                .box(Palette.PAPER, OUTLINE.withDashes(true), "load/store entry")
                .arrow(CRITICAL, "critical path");
        (layout.copies().size() > 1 ? legend.note("further copies are pale") : legend).addBelow(sketch);
        return sketch.finish();
    }

    private void addEdge(Sketch sketch, Input input, Node node) {
        int from = siteOf(input.producer());
        int to = siteOf(node.index());
        sketch.add(
                new Subject.Dependence(names.get(input.producer()), names.get(node.index())),
                Registers.name(input.register()) + " takes "
                        + TextReport.brief(layout.model().transfer(from, to)) + " cycles",
                Arrows.through(way(chipOf(from), chipOf(to)), penOf(input, node)));
    }

    /** Straight between neighbours. Others go between the rows and then between the columns, so they cross no PE. */
    private static List<Point> way(Rect from, Rect to) {
        Point start = from.centre();
        Point end = to.centre();
        double across = Math.signum(end.x() - start.x());
        double down = Math.signum(end.y() - start.y());
        double steps = Math.abs(end.x() - start.x()) / PITCH.x() + Math.abs(end.y() - start.y()) / PITCH.y();
        if (Math.round(steps) == 1) {
            double x = across * from.width() / 2;
            double y = down * from.height() / 2;
            return List.of(start.plus(x + down * to.width() / 3, y), end.plus(down * to.width() / 3 - x, -y));
        }
        double side = across == 0 ? 1 : -across;
        double channel = start.y() + (down < 0 ? -PITCH.y() : 0) + from.height() / 2 + INSET + GAP / 2 + across * 2;
        double alley = end.x() + side * PITCH.x() / 2 + down * 2;
        Point out = start.plus(-side * from.width() / 3, (down < 0 ? -1 : 1) * from.height() / 2);
        return Arrows.rounded(
                List.of(
                        out,
                        new Point(out.x(), channel),
                        new Point(alley, channel),
                        new Point(alley, end.y() + INSET),
                        end.plus(side * to.width() / 2, INSET)),
                INSET);
    }

    private List<Shape> chip(Node node, int site, Rgb fill, Pen pen, Type type) {
        Rect box = chipOf(site);
        return List.of(
                new Shape.Box(box, INSET, fill, pen),
                new Shape.Label(box.centre(), Shape.Align.MIDDLE, type.fit(node.mnemonic(), box.width()), type));
    }

    private Rect boxOf(int site) {
        return new Rect(sites().col(site) * PITCH.x(), sites().row(site) * PITCH.y(), PITCH.x() - GAP, PITCH.y() - GAP);
    }

    private Rect chipOf(int site) {
        Rect box = boxOf(site).grown(-INSET);
        return new Rect(box.x(), box.y() + SITE.size(), box.width(), box.height() - SITE.size());
    }

    private Sites sites() {
        return layout.model().backend().sites();
    }

    private int siteOf(int node) {
        return layout.placement().sites().get(node);
    }

    private String tipOf(Node node) {
        return names.get(node.index()) + " on " + sites().name(siteOf(node.index())) + "\n" + node.instruction()
                + "\ntakes " + TextReport.brief(layout.model().weights().get(node.index())) + " cycles"
                + (node.isForwarded() ? "\ncopies a store's data" : "");
    }

    private static Rgb fillOf(Node node) {
        return node.category().isMemory() ? Palette.MEMORY : Palette.COMPUTE;
    }

    private Pen penOf(Node node) {
        return layout.placement().criticalPath().contains(node.index()) ? CRITICAL : EDGE;
    }

    private Pen penOf(Input input, Node node) {
        List<Integer> path = layout.placement().criticalPath();
        int place = path.indexOf(node.index());
        Pen pen = place > 0 && path.get(place - 1) == input.producer() ? CRITICAL : EDGE;
        return pen.withDashes(input.role() == Input.Role.ENABLE || input.role() == Input.Role.HIDDEN);
    }
}
