package dev.weft.family.network.picture;

import dev.weft.engine.grid.Link;
import dev.weft.engine.placement.Position;
import dev.weft.family.network.Network;
import dev.weft.interconnect.RouterGraph;
import dev.weft.report.Picture;
import dev.weft.report.Sheet;
import dev.weft.report.StillSheet;
import dev.weft.report.scene.Arrows;
import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Routers at their sites, and links as thick as their loads.
 *
 * @param sites what to show at each router
 * @param loads by link; empty if there are none to show
 * @param loadUnit what the loads count, such as "flits a cycle"
 * @param heatMeaning what the sites' heat stands for; empty if they have none
 */
public record NetworkDrawing(
        RouterGraph graph, IntFunction<Site> sites, double[] loads, String loadUnit, String heatMeaning) {
    private static final double SIDE = 64;
    private static final double GAP = 52;
    private static final double LANE = 6;
    private static final double BOW = 14;
    private static final double THICKEST = 4.5;
    private static final double ROW = 13;
    private static final int USUAL_ROWS = 3;
    /** Routers grow to show this many operations. */
    private static final int MOST_ROWS = 16;
    /** Beyond this many links, numbers would be too small to read; the tips still have them. */
    private static final int MOST_NUMBERED = 256;

    private static final MathContext DIGITS = new MathContext(3);
    private static final Type SMALL = new Type(9, Palette.MUTED);
    private static final Type PLAIN = new Type(10, Palette.INK);

    /**
     * What is shown at one router.
     *
     * @param lines plain text
     * @param operations the names of what can be dragged from here
     * @param heat from 0 to 1
     */
    public record Site(List<String> lines, List<String> operations, double heat) {
        public static Site of(String... lines) {
            return new Site(List.of(lines), List.of(), 0);
        }
    }

    /** With the names of its tiles, if they differ. */
    public static NetworkDrawing of(Network network) {
        boolean differ = network.architecture().layout().stream()
                        .flatMap(layout -> layout.sites().stream())
                        .map(tile -> tile.name())
                        .distinct()
                        .count()
                > 1;
        return new NetworkDrawing(
                network.graph(),
                router -> differ ? Site.of(network.tileAt(router).orElseThrow().name()) : Site.of(),
                new double[0],
                "",
                "");
    }

    public NetworkDrawing withSites(IntFunction<Site> shown, String meaningOfHeat) {
        return new NetworkDrawing(graph, shown, loads, loadUnit, meaningOfHeat);
    }

    public NetworkDrawing withLoads(double[] byLink, String unit) {
        return new NetworkDrawing(graph, sites, byLink, unit, heatMeaning);
    }

    /** The sheet of a network alone. */
    public Sheet sheet(String caption) {
        return new StillSheet("network", "Network", caption, List.of(picture()), Optional.empty());
    }

    public Picture picture() {
        return new Picture("routers", "Network", Picture.Role.HARDWARE, slot -> scene());
    }

    public Scene scene() {
        Sketch sketch = new Sketch();
        double most = Arrays.stream(loads).max().orElse(0);
        int rows = USUAL_ROWS;
        for (int router = 0; router < graph.routers(); router++) {
            rows = Math.max(
                    rows, Math.min(MOST_ROWS, sites.apply(router).operations().size()));
        }
        double size = SIDE + (rows - USUAL_ROWS) * (ROW + 1);
        for (int router = 0; router < graph.routers(); router++) {
            addRouter(sketch, router, size);
        }
        for (int link = 0; link < graph.links().size(); link++) {
            addLink(sketch, link, most, size);
        }
        Legend legend = new Legend();
        if (most > 0) {
            legend.arrow(new Pen(Palette.series(0), 2), loadUnit)
                    .arrow(new Pen(Palette.CRITICAL, 2), "the most: " + shortly(most));
        }
        if (!heatMeaning.isEmpty()) {
            legend.heat(heatMeaning);
        }
        legend.addBelow(sketch);
        return sketch.finish();
    }

    private Point centre(int router, double size) {
        return new Point(graph.col(router) * (size + GAP), graph.row(router) * (size + GAP));
    }

    private void addRouter(Sketch sketch, int router, double size) {
        Site site = sites.apply(router);
        Point centre = centre(router, size);
        Rect box = new Rect(centre.x() - size / 2, centre.y() - size / 2, size, size);
        List<Shape> shapes = new ArrayList<>(List.of(
                new Shape.Box(box, LANE, Palette.heat(site.heat()), new Pen(Palette.OUTLINE, 1)),
                new Shape.Label(
                        new Point(box.x() + 4, box.y() + 9),
                        Shape.Align.START,
                        graph.row(router) + "," + graph.col(router),
                        SMALL)));
        double y = box.y() + 2 * ROW - 2;
        int room = Math.max(0, USUAL_ROWS - site.operations().size());
        for (String line : site.lines().subList(0, Math.min(room, site.lines().size()))) {
            shapes.add(new Shape.Label(new Point(centre.x(), y), Shape.Align.MIDDLE, PLAIN.fit(line, size - 4), PLAIN));
            y += ROW;
        }
        List<String> tip = new ArrayList<>(List.of("Router " + graph.describe(router)));
        tip.addAll(site.lines());
        tip.addAll(site.operations());
        sketch.add(new Subject.Site(Position.at(graph.row(router), graph.col(router))), String.join("\n", tip), shapes);
        for (String name : site.operations()
                .subList(0, Math.min(MOST_ROWS, site.operations().size()))) {
            Rect chip = new Rect(box.x() + 3, y - ROW / 2, size - 6, ROW);
            sketch.add(
                    new Subject.Operation(name),
                    name,
                    List.of(
                            new Shape.Box(chip, 2, Palette.COMPUTE, new Pen(Palette.series(0), 0.75)),
                            new Shape.Label(chip.centre(), Shape.Align.MIDDLE, PLAIN.fit(name, chip.width()), PLAIN)));
            y += ROW + 1;
        }
    }

    private void addLink(Sketch sketch, int index, double most, double size) {
        double load = loads.length == 0 ? 0 : loads[index];
        Pen pen = load == 0
                ? new Pen(most == 0 ? Palette.OUTLINE : Palette.FAINT, 1)
                : new Pen(load == most ? Palette.CRITICAL : Palette.series(0), 1 + (THICKEST - 1) * load / most);
        Link link = graph.links().get(index);
        List<Point> way = way(link, size);
        List<Shape> shapes = new ArrayList<>(Arrows.through(Arrows.rounded(way, LANE), pen));
        if (load > 0 && graph.links().size() <= MOST_NUMBERED && way.size() == 2) {
            Point side = sideways(link, ROW - 3);
            Shape.Align align = side.x() == 0 ? Shape.Align.MIDDLE : side.x() > 0 ? Shape.Align.START : Shape.Align.END;
            Point anchor = way.get(0).towards(way.get(1), 0.5).plus(side.x() / 2, side.y());
            shapes.add(new Shape.Label(anchor, align, shortly(load), SMALL));
        }
        sketch.add(
                graph.describeLink(index) + (loads.length == 0 ? "" : "\n" + shortly(load) + " " + loadUnit), shapes);
    }

    /** Links keep to the right. One that passes other routers runs beside them, in the gap. */
    private List<Point> way(Link link, double size) {
        Point from = centre(link.from(), size);
        Point to = centre(link.to(), size);
        double span = Math.max(Math.abs(to.x() - from.x()), Math.abs(to.y() - from.y()));
        double edge = size / 2 / span;
        if (span == size + GAP) {
            Point side = sideways(link, LANE);
            return List.of(
                    from.towards(to, edge).plus(side.x(), side.y()),
                    to.towards(from, edge).plus(side.x(), side.y()));
        }
        if (from.x() != to.x() && from.y() != to.y()) {
            Point side = sideways(link, BOW);
            return List.of(
                    from.towards(to, edge), from.towards(to, 0.5).plus(side.x(), side.y()), to.towards(from, edge));
        }
        Point near = sideways(link, size / 2);
        Point far = sideways(link, size / 2 + LANE + BOW * (1 - 2 * (size + GAP) / span));
        Point start = from.towards(to, edge / 2);
        Point end = to.towards(from, edge / 2);
        return List.of(
                start.plus(near.x(), near.y()),
                start.plus(far.x(), far.y()),
                end.plus(far.x(), far.y()),
                end.plus(near.x(), near.y()));
    }

    private Point sideways(Link link, double distance) {
        Point from = centre(link.from(), SIDE);
        Point to = centre(link.to(), SIDE);
        double scale = distance / from.distanceTo(to);
        return new Point((from.y() - to.y()) * scale, (to.x() - from.x()) * scale);
    }

    private static String shortly(double number) {
        return new BigDecimal(number).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
