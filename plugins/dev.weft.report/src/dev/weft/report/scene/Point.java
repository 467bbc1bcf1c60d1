package dev.weft.report.scene;

/** A place in a scene. The y axis points down. */
public record Point(double x, double y) {
    public Point plus(double right, double down) {
        return new Point(x + right, y + down);
    }

    public double distanceTo(Point other) {
        return Math.hypot(other.x - x, other.y - y);
    }

    /** This point at share 0, and the other at share 1. */
    public Point towards(Point other, double share) {
        return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    /** The distance to the nearest point of a line segment. */
    public double distanceTo(Point start, Point end) {
        double length = start.distanceTo(end);
        double along = (x - start.x) * (end.x - start.x) + (y - start.y) * (end.y - start.y);
        return distanceTo(length == 0 ? start : start.towards(end, Math.max(0, Math.min(1, along / length / length))));
    }
}
