package dev.weft.family.dataflow.launch;

import dev.weft.engine.family.Component;
import dev.weft.engine.grid.Link;
import dev.weft.family.dataflow.launch.fabric.Fabric;
import dev.weft.family.dataflow.view.Floorplan;
import dev.weft.interconnect.RouterGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Type;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a fabric: its CEs, and behind them the access routers and the links. */
final class FabricPlan {
    private static final Pen LINK = new Pen(Palette.MUTED, 1.5);
    private static final Type LABEL = new Type(9, Palette.MUTED);
    private static final Type BANK = new Type(11, Palette.INK, true);
    /** How far a link that wraps around reaches out, in distances between neighbours. */
    private static final double STUB = 0.5;

    private final Fabric fabric;
    private final RouterGraph graph;

    private FabricPlan(Fabric fabric) {
        this.fabric = fabric;
        graph = fabric.graph();
    }

    static Floorplan of(Fabric fabric) {
        RouterGraph graph = fabric.graph();
        List<Component> parts = fabric.architecture().layout().orElseThrow().sites();
        List<Floorplan.Site> sites = IntStream.range(0, graph.routers())
                .filter(site -> fabric.elementAt(site).isPresent())
                .mapToObj(site -> new Floorplan.Site(
                        fabric.nameOf(site),
                        graph.col(site),
                        graph.row(site),
                        parts.get(site).name()))
                .toList();
        return new Floorplan(sites, List.of(), new FabricPlan(fabric)::draw);
    }

    private void draw(Sketch sketch) {
        for (int link = 0; link < graph.links().size(); link++) {
            sketch.add(graph.describeLink(link), List.of(half(graph.links().get(link))));
        }
        for (int bank = 0; bank < fabric.banks().size(); bank++) {
            int site = fabric.banks().get(bank).site();
            Rect box = Floorplan.box(graph.col(site), graph.row(site));
            sketch.add(
                    fabric.nameOf(site) + ": the support logic, and a bank of global memory",
                    List.of(
                            new Shape.Box(box, 4, Palette.MEMORY, new Pen(Palette.OUTLINE, 1)),
                            new Shape.Label(
                                    box.centre().plus(0, -15),
                                    Shape.Align.MIDDLE,
                                    LABEL.fit(fabric.nameOf(site), box.width()),
                                    LABEL),
                            new Shape.Label(box.centre(), Shape.Align.MIDDLE, "bank " + bank, BANK)));
        }
    }

    /** From its source to half way, where the opposite link meets it. One that wraps around is a dashed stub. */
    private Shape half(Link link) {
        int x = graph.col(link.from());
        int y = graph.row(link.from());
        int right = graph.col(link.to()) - x;
        int down = graph.row(link.to()) - y;
        boolean wraps = down == 0 && Math.abs(right) == graph.cols() - 1 && graph.cols() > 2
                || right == 0 && Math.abs(down) == graph.rows() - 1 && graph.rows() > 2;
        Point end = wraps
                ? Floorplan.point(x - STUB * Integer.signum(right), y - STUB * Integer.signum(down))
                : Floorplan.point(x + right / 2.0, y + down / 2.0);
        return new Shape.Line(List.of(Floorplan.point(x, y), end), LINK.withDashes(wraps));
    }
}
