package dev.weft.ui.diagram;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;

/** Where an arrow key points. */
enum Direction {
    LEFT(SWT.ARROW_LEFT, -1, 0),
    RIGHT(SWT.ARROW_RIGHT, 1, 0),
    UP(SWT.ARROW_UP, 0, -1),
    DOWN(SWT.ARROW_DOWN, 0, 1);

    /** A step off the line counts as this many along it. */
    private static final int DETOUR = 4;

    final int right;
    final int down;

    private final int key;

    Direction(int key, int right, int down) {
        this.key = key;
        this.right = right;
        this.down = down;
    }

    static Optional<Direction> ofKey(int keyCode) {
        return Arrays.stream(values())
                .filter(direction -> direction.key == keyCode)
                .findFirst();
    }

    /** The figure that comes next from a point. */
    Optional<Figure> next(Point from, List<Figure> figures) {
        return figures.stream()
                .filter(figure -> offset(from, figure, right, down) > 1)
                .min(Comparator.comparingDouble(figure ->
                        offset(from, figure, right, down) + DETOUR * Math.abs(offset(from, figure, down, right))));
    }

    private static double offset(Point from, Figure figure, int x, int y) {
        Point centre = Marks.boxOf(figure).centre();
        return (centre.x() - from.x()) * x + (centre.y() - from.y()) * y;
    }
}
