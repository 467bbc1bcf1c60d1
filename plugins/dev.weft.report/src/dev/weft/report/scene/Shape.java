package dev.weft.report.scene;

import java.util.List;
import java.util.stream.IntStream;

/** One of the four things that a {@link Painter} draws. */
public sealed interface Shape {
    /** Without the width of its pen. */
    Rect bounds();

    void paint(Painter painter);

    /** Whether a pointer that may miss by some distance is on it. */
    default boolean isAt(Point point, double slack) {
        return bounds().contains(point);
    }

    /** A filled rectangle with round corners. */
    record Box(Rect bounds, double radius, Rgb fill, Pen pen) implements Shape {
        @Override
        public void paint(Painter painter) {
            painter.box(this);
        }
    }

    /** Straight pieces through two or more points. */
    record Line(List<Point> points, Pen pen) implements Shape {
        public Line {
            points = List.copyOf(points);
        }

        @Override
        public Rect bounds() {
            return Rect.around(points);
        }

        @Override
        public void paint(Painter painter) {
            painter.line(this);
        }

        @Override
        public boolean isAt(Point point, double slack) {
            return IntStream.range(1, points.size())
                    .anyMatch(end -> point.distanceTo(points.get(end - 1), points.get(end)) <= slack + pen.width() / 2);
        }
    }

    /** A filled polygon with no outline. */
    record Area(List<Point> corners, Rgb fill) implements Shape {
        public Area {
            corners = List.copyOf(corners);
        }

        @Override
        public Rect bounds() {
            return Rect.around(corners);
        }

        @Override
        public void paint(Painter painter) {
            painter.area(this);
        }
    }

    /**
     * One line of plain text.
     *
     * @param anchor at half the height of the line
     */
    record Label(Point anchor, Align align, String text, Type type) implements Shape {
        public Label {
            text = text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
        }

        @Override
        public Rect bounds() {
            double width = type.width(text);
            return new Rect(anchor.x() - width * align.ordinal() / 2, anchor.y() - type.size() / 2, width, type.size());
        }

        @Override
        public void paint(Painter painter) {
            painter.label(this);
        }
    }

    /** Which part of a label lies at its anchor, from left to right. */
    enum Align {
        START,
        MIDDLE,
        END
    }
}
