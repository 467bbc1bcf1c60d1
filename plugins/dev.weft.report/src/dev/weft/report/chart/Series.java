package dev.weft.report.chart;

import dev.weft.report.scene.Legend;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Shape;
import java.util.List;

/** The look of one line among several. */
record Series(int index) {
    private static final int COLOURS = 9;
    private static final double RADIUS = 2.5;

    /** With the dashed ones, each has a look of its own. */
    static final int MOST = 2 * COLOURS;

    Pen pen() {
        return new Pen(Palette.series(index), 1.5, index >= COLOURS);
    }

    Shape dot(Point centre) {
        return new Shape.Box(
                new Rect(centre.x(), centre.y(), 0, 0).grown(RADIUS), RADIUS, Palette.series(index), Pen.NONE);
    }

    void addTo(Legend legend, String meaning) {
        legend.sample(
                room -> List.of(new Shape.Line(
                        List.of(
                                new Point(room.x(), room.centre().y()),
                                new Point(room.right(), room.centre().y())),
                        pen())),
                meaning);
    }
}
