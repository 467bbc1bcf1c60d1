package dev.weft.report.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A scene under construction. What is added later lies in front. */
public final class Sketch {
    private static final double MARGIN = 10;

    private final List<Figure> figures = new ArrayList<>();
    private Rect bounds;

    /** Shapes that stand for nothing. */
    public void add(Shape... shapes) {
        add("", List.of(shapes));
    }

    public void add(String tip, List<? extends Shape> shapes) {
        add(new Figure(Optional.empty(), tip, shapes));
    }

    public void add(Subject subject, String tip, List<? extends Shape> shapes) {
        add(new Figure(Optional.of(subject), tip, shapes));
    }

    private void add(Figure figure) {
        figures.add(figure);
        bounds = bounds == null ? figure.bounds() : bounds.union(figure.bounds());
    }

    /** Of all that has been added. */
    public Rect bounds() {
        return bounds == null ? new Rect(0, 0, 0, 0) : bounds;
    }

    public Scene finish() {
        return new Scene(bounds().grown(MARGIN), figures);
    }
}
