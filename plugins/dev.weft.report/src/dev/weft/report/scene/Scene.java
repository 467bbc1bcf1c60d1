package dev.weft.report.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A picture that any {@link Painter} can draw, on white. A unit is a pixel at 100%.
 *
 * @param bounds with a margin; it need not start at the origin
 * @param figures from the back to the front
 */
public record Scene(Rect bounds, List<Figure> figures) {
    public Scene {
        figures = List.copyOf(figures);
    }

    /** The figures under a pointer that may miss a line by some distance, from the front to the back. */
    public List<Figure> at(Point point, double slack) {
        List<Figure> found = new ArrayList<>(
                figures.stream().filter(figure -> figure.isAt(point, slack)).toList());
        Collections.reverse(found);
        return found;
    }

    public List<Figure> of(Subject subject) {
        return figures.stream()
                .filter(figure -> figure.subject().filter(subject::equals).isPresent())
                .toList();
    }
}
