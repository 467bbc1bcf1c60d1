package dev.weft.report.scene;

/** A surface that scenes are drawn on. */
public interface Painter {
    void box(Shape.Box box);

    void line(Shape.Line line);

    void area(Shape.Area area);

    void label(Shape.Label label);
}
