package dev.weft.report.chart;

import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The area of a chart, with its two scales. */
record Axes(Rect area, Axis horizontal, Axis vertical) {
    static final Rect USUAL_AREA = new Rect(0, 0, 600, 360);

    private static final Rect LEAST_AREA = new Rect(0, 0, 300, 90);
    /** What the ticks, the captions and a legend take beside the area. */
    private static final Point SURROUNDINGS = new Point(100, 140);

    private static final Type TICK = new Type(11, Palette.MUTED);
    private static final Type TITLE = new Type(12, Palette.INK, true);
    private static final Pen GRID = new Pen(Palette.SHADE.towards(Palette.FAINT, 0.5), 1);
    private static final double GAP = 8;

    /** An area whose chart about fills a room, so that its text need not be scaled. */
    static Rect areaIn(double width, double height) {
        return new Rect(
                0,
                0,
                Math.max(LEAST_AREA.width(), width - SURROUNDINGS.x()),
                Math.max(LEAST_AREA.height(), height - SURROUNDINGS.y()));
    }

    Point place(double x, double y) {
        return new Point(horizontal.share(x) * area.width(), (1 - vertical.share(y)) * area.height());
    }

    /** A hint may be empty. */
    void draw(Sketch sketch, String across, String acrossHint, String up, String upHint) {
        for (double tick : horizontal.ticks()) {
            Point foot = new Point(horizontal.share(tick) * area.width(), area.bottom());
            sketch.add(
                    new Shape.Line(List.of(foot, foot.plus(0, -area.height())), GRID),
                    new Shape.Label(foot.plus(0, GAP + TICK.size() / 2), Shape.Align.MIDDLE, Axis.label(tick), TICK));
        }
        for (double tick : vertical.ticks()) {
            Point start = new Point(0, (1 - vertical.share(tick)) * area.height());
            sketch.add(
                    new Shape.Line(List.of(start, start.plus(area.width(), 0)), GRID),
                    new Shape.Label(start.plus(-GAP, 0), Shape.Align.END, Axis.label(tick), TICK));
        }
        Point corner = new Point(0, area.bottom());
        sketch.add(new Shape.Line(
                List.of(new Point(0, 0), corner, corner.plus(area.width(), 0)), new Pen(Palette.MUTED, 1)));
        sketch.add(new Shape.Label(
                new Point(sketch.bounds().x(), -2 * GAP), Shape.Align.START, caption(up, upHint, vertical), TITLE));
        sketch.add(new Shape.Label(
                new Point(area.centre().x(), area.bottom() + 3 * GAP + TICK.size()),
                Shape.Align.MIDDLE,
                caption(across, acrossHint, horizontal),
                TITLE));
    }

    private String caption(String name, String ownHint, Axis axis) {
        String hints = Stream.of(ownHint, axis.logarithmic() ? "log scale" : "")
                .filter(hint -> !hint.isEmpty())
                .collect(Collectors.joining(", "));
        return TITLE.fit(name, area.width() / 2) + (hints.isEmpty() ? "" : " (" + hints + ")");
    }
}
