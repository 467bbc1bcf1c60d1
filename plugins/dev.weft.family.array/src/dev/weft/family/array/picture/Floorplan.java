package dev.weft.family.array.picture;

import dev.weft.engine.grid.Link;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.report.scene.Arrows;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import java.util.List;

/**
 * Where the PEs and links of a fabric lie in a picture. Each link has lanes side by side, one for each time slot.
 *
 * @param header the part of a tile's height that lies above its lanes
 * @param gap between two tiles
 */
record Floorplan(Fabric fabric, double width, double height, double header, double gap, int lanes) {
    private static final double STUB = 22;
    private static final double CORNER = 7;

    /** The share of a side or a gap over which lanes are spread. */
    private static final double SPREAD = 0.7;

    Rect tile(int pe) {
        return new Rect(fabric.col(pe) * (width + gap), fabric.row(pe) * (height + gap), width, height);
    }

    /** A link's middle, which it shares with the link in the other direction. */
    List<List<Point>> track(Link link) {
        return pieces(link, 0.5);
    }

    /** One line, or for a link around the array's edge a stub at either end. */
    List<List<Point>> lane(Link link, int lane) {
        return pieces(link, (lane + (link.from() < link.to() ? 0.3 : 0.7)) / lanes);
    }

    /** The share says where across the link's breadth. */
    private List<List<Point>> pieces(Link link, double share) {
        Rect from = tile(link.from());
        Rect to = tile(link.to());
        int down = fabric.row(link.to()) - fabric.row(link.from());
        int right = fabric.col(link.to()) - fabric.col(link.from());
        boolean wrapsRow = Math.abs(right) > 1 && Math.abs(right) == fabric.cols() - 1;
        boolean wrapsColumn = Math.abs(down) > 1 && Math.abs(down) == fabric.rows() - 1;
        if (down == 0 && (Math.abs(right) == 1 || wrapsRow)) {
            double y = from.y() + header + (height - header) * share;
            int way = wrapsRow ? -Integer.signum(right) : right;
            return straight(new Point(side(from, way), y), new Point(side(to, -way), y), wrapsRow ? way * STUB : 0, 0);
        }
        if (right == 0 && (Math.abs(down) == 1 || wrapsColumn)) {
            double x = from.centre().x() + width * SPREAD * (share - 0.5);
            int way = wrapsColumn ? -Integer.signum(down) : down;
            return straight(new Point(x, end(from, way)), new Point(x, end(to, -way)), 0, wrapsColumn ? way * STUB : 0);
        }
        return List.of(
                Math.abs(down) == 1 && Math.abs(right) == 1
                        ? diagonal(from, to, down, right, share)
                        : alongGaps(from, to, down, right, share));
    }

    private static List<List<Point>> straight(Point start, Point end, double stubRight, double stubDown) {
        return stubRight == 0 && stubDown == 0
                ? List.of(List.of(start, end))
                : List.of(
                        List.of(start, start.plus(stubRight, stubDown)), List.of(end.plus(-stubRight, -stubDown), end));
    }

    /** From corner to corner. A lane off the middle starts on one side of the corner, and ends on the other. */
    private static List<Point> diagonal(Rect from, Rect to, int down, int right, double share) {
        double shift = (share - 0.5) * 4 * CORNER * down;
        return List.of(
                new Point(side(from, right) - right * Math.max(0, shift), end(from, down) - down * Math.max(0, -shift)),
                new Point(side(to, -right) + right * Math.max(0, -shift), end(to, -down) + down * Math.max(0, shift)));
    }

    /** Out of a corner, along the gaps between rows and then columns, and into a corner. */
    private List<Point> alongGaps(Rect from, Rect to, int down, int right, double share) {
        double out = gap * (0.5 + SPREAD * (share - 0.5));
        // Lanes end side by side too, in an order that keeps them from crossing.
        double inset = CORNER / 2 + 3 * CORNER * share;
        int way = Integer.signum(right);
        int fall = Integer.signum(down);
        double startX = side(from, way) - way * inset;
        double finishY = end(to, -fall) + fall * inset;
        List<Point> points;
        if (down == 0) {
            double finishX = side(to, -way) + way * inset;
            points = List.of(
                    new Point(startX, from.y()),
                    new Point(startX, from.y() - out),
                    new Point(finishX, from.y() - out),
                    new Point(finishX, to.y()));
        } else if (right == 0) {
            double startY = end(from, fall) - fall * inset;
            points = List.of(
                    new Point(from.x(), startY),
                    new Point(from.x() - out, startY),
                    new Point(from.x() - out, finishY),
                    new Point(to.x(), finishY));
        } else {
            double y = end(from, fall) + fall * out;
            double x = side(to, -way) - way * out;
            points = List.of(
                    new Point(startX, end(from, fall)),
                    new Point(startX, y),
                    new Point(x, y),
                    new Point(x, finishY),
                    new Point(side(to, -way), finishY));
        }
        return Arrows.rounded(points, CORNER / 2);
    }

    private static double side(Rect tile, int way) {
        return way > 0 ? tile.right() : tile.x();
    }

    private static double end(Rect tile, int way) {
        return way > 0 ? tile.bottom() : tile.y();
    }
}
