package dev.weft.family.pipeline.picture;

import dev.weft.report.graph.GraphDrawing;
import dev.weft.report.graph.NodeGraph;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * How a block is drawn: its name, some lines, and a bar of how it has spent the run.
 *
 * @param shares by state; none before the run
 * @param isStack whether it stands for several lanes or stages
 */
record Card(NodeGraph.Node node, List<String> lines, List<Double> shares, double radius, boolean isStack) {
    private static final Type NAME = new Type(11, Palette.INK, true);
    private static final Type DETAIL = new Type(9, Palette.INK);
    private static final double PADDING = 7;
    private static final double LINE = 12;
    private static final double BAR = 7;
    private static final double STACK = 3;
    private static final double NARROWEST = 70;
    private static final double WIDEST = 240;

    GraphDrawing.Look look() {
        double longest = lines.stream().mapToDouble(DETAIL::width).reduce(NAME.width(node.label()), Math::max);
        double room = Math.max(NARROWEST, Math.min(WIDEST, longest));
        double rim = 2 * PADDING + (isStack ? 2 * STACK : 0);
        return new GraphDrawing.Look(
                room + rim, rim + LINE * (1 + lines.size()) + (shares.isEmpty() ? 0 : BAR + STACK), this::shapes);
    }

    private List<Shape> shapes(Rect whole) {
        List<Shape> shapes = new ArrayList<>(List.of(new Shape.Box(whole, radius, Palette.PAPER, Pen.NONE)));
        int behind = isStack ? 2 : 0;
        Rect front = new Rect(whole.x(), whole.y(), whole.width() - behind * STACK, whole.height() - behind * STACK);
        for (int layer = behind; layer >= 0; layer--) {
            Rect box = new Rect(front.x() + layer * STACK, front.y() + layer * STACK, front.width(), front.height());
            shapes.add(new Shape.Box(box, radius, node.fill(), layer == 0 ? node.pen() : new Pen(Palette.OUTLINE, 1)));
        }
        Rect inside = front.grown(-PADDING);
        Point at = new Point(inside.centre().x(), inside.y() + LINE / 2 - 1);
        shapes.add(new Shape.Label(at, Shape.Align.MIDDLE, NAME.fit(node.label(), inside.width()), NAME));
        for (String line : lines) {
            at = at.plus(0, LINE);
            shapes.add(new Shape.Label(at, Shape.Align.MIDDLE, DETAIL.fit(line, inside.width()), DETAIL));
        }
        if (!shares.isEmpty()) {
            bar(new Rect(inside.x(), inside.bottom() - BAR, inside.width(), BAR), shapes);
        }
        return shapes;
    }

    private void bar(Rect bar, List<Shape> shapes) {
        shapes.add(new Shape.Box(bar, 0, Palette.SHADE, new Pen(Palette.OUTLINE, 1)));
        double x = bar.x();
        for (State state : State.ALL) {
            double width = Math.min(bar.right() - x, shares.get(state.ordinal()) * bar.width());
            if (width > 0) {
                shapes.add(new Shape.Box(new Rect(x, bar.y(), width, BAR), 0, state.colour(), Pen.NONE));
            }
            x += width;
        }
    }
}
