package dev.weft.report.scene;

import java.util.List;

/** An upright rectangle, by its top left corner and its size. */
public record Rect(double x, double y, double width, double height) {
    /** The least rectangle that holds one or more points. */
    public static Rect around(List<Point> points) {
        Rect bounds = new Rect(points.get(0).x(), points.get(0).y(), 0, 0);
        for (Point point : points) {
            bounds = bounds.union(new Rect(point.x(), point.y(), 0, 0));
        }
        return bounds;
    }

    public double right() {
        return x + width;
    }

    public double bottom() {
        return y + height;
    }

    public Point centre() {
        return new Point(x + width / 2, y + height / 2);
    }

    public Rect grown(double margin) {
        return new Rect(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
    }

    public Rect union(Rect other) {
        double left = Math.min(x, other.x);
        double top = Math.min(y, other.y);
        return new Rect(left, top, Math.max(right(), other.right()) - left, Math.max(bottom(), other.bottom()) - top);
    }

    public boolean contains(Point point) {
        return point.x() >= x && point.x() <= right() && point.y() >= y && point.y() <= bottom();
    }

    public boolean intersects(Rect other) {
        return other.x <= right() && x <= other.right() && other.y <= bottom() && y <= other.bottom();
    }
}
