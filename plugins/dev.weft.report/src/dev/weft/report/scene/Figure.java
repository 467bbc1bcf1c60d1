package dev.weft.report.scene;

import java.util.List;
import java.util.Optional;

/** Shapes that belong together. Those of an operation or a site start with its box. */
public final class Figure {
    private final Subject subject;
    private final String tip;
    private final List<Shape> shapes;
    private final Rect bounds;

    /** There must be a shape. The tip is plain text of any number of lines, or empty. */
    public Figure(Optional<Subject> subject, String tip, List<? extends Shape> shapes) {
        this.subject = subject.orElse(null);
        this.tip = tip;
        this.shapes = List.copyOf(shapes);
        bounds = this.shapes.stream().map(Shape::bounds).reduce(Rect::union).orElseThrow();
    }

    public Optional<Subject> subject() {
        return Optional.ofNullable(subject);
    }

    public String tip() {
        return tip;
    }

    public List<Shape> shapes() {
        return shapes;
    }

    public Rect bounds() {
        return bounds;
    }

    boolean isAt(Point point, double slack) {
        return bounds.grown(slack).contains(point) && shapes.stream().anyMatch(shape -> shape.isAt(point, slack));
    }
}
