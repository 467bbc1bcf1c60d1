package dev.weft.report.scene;

import java.util.ArrayList;
import java.util.List;

/** Lines with a head. */
public final class Arrows {
    private static final double HEAD_LENGTH = 5;
    private static final double HEAD_ASPECT = 0.42;

    private Arrows() {}

    /** The head's tip is at the last point. */
    public static List<Shape> through(List<Point> points, Pen pen) {
        Point tip = points.get(points.size() - 1);
        Point before = points.get(points.size() - 2);
        double piece = before.distanceTo(tip);
        if (piece == 0) {
            return points.size() > 2
                    ? through(points.subList(0, points.size() - 1), pen)
                    : List.of(new Shape.Line(points, pen));
        }
        double length = HEAD_LENGTH + pen.width();
        Point base = tip.towards(before, length / piece);
        double right = (tip.y() - base.y()) * HEAD_ASPECT;
        double down = (base.x() - tip.x()) * HEAD_ASPECT;
        List<Point> shaft = new ArrayList<>(points);
        // The shaft ends inside the head, or it would blunt the tip.
        shaft.set(shaft.size() - 1, tip.towards(before, Math.min(1, (length - 1) / piece)));
        return List.of(
                new Shape.Line(shaft, pen),
                new Shape.Area(List.of(tip, base.plus(right, down), base.plus(-right, -down)), pen.colour()));
    }

    /** A line with each corner cut into a curve. */
    public static List<Point> rounded(List<Point> points, double radius) {
        List<Point> curved = new ArrayList<>(List.of(points.get(0)));
        for (int i = 1; i < points.size() - 1; i++) {
            Point corner = points.get(i);
            Point in = along(corner, points.get(i - 1), radius);
            Point out = along(corner, points.get(i + 1), radius);
            curved.addAll(List.of(in, in.towards(out, 0.5).towards(corner, 0.5), out));
        }
        curved.add(points.get(points.size() - 1));
        return curved;
    }

    /** Never further than half the way, which leaves the other half to the next corner. */
    private static Point along(Point from, Point to, double distance) {
        return from.towards(to, Math.min(0.5, distance / from.distanceTo(to)));
    }
}
