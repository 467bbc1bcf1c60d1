package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Painter;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Type;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.graphics.Transform;

/**
 * Draws scenes with SWT. Its calls take whole numbers, so shapes are given in fractions of a pixel under a transform.
 * The edges of boxes are put on whole pixels, which is both sharper and quicker.
 */
public final class SwtPainter implements Painter {
    /** To a pixel. */
    private static final int TICKS = 16;

    private static final double SMALLEST_LEGIBLE_EM = 4;
    private static final double SMALLEST_VISIBLE_RADIUS = 1.5;
    private static final double SHORTEST_VISIBLE_DASH = 2.4;

    /** For the width of pens, and for marks around figures. In units of the scene. */
    private static final double OVERHANG = 8;

    private static final int OPAQUE = 255;
    private static final double GREY_FADE = 0.45;

    private final GC gc;
    private final Faces faces;
    private final Viewport viewport;
    private final Rect visible;
    private final Transform forShapes;
    private final Transform forLabels;
    private Transform transform;
    private Rgb fill;
    private Rgb ink;
    private int lineWidth;
    private int lineDash;
    private boolean grey;

    private SwtPainter(GC gc, Faces faces, Viewport viewport, Rect visible) {
        this.gc = gc;
        this.faces = faces;
        this.viewport = viewport;
        this.visible = visible;
        float labelScale = (float) (viewport.zoom() / Faces.ENLARGEMENT);
        forShapes = new Transform(gc.getDevice(), 1f / TICKS, 0, 0, 1f / TICKS, 0, 0);
        forLabels = new Transform(gc.getDevice(), labelScale, 0, 0, labelScale, 0, 0);
    }

    /** Lends a painter for a surface of this many pixels. */
    static void paint(GC gc, Faces faces, Viewport viewport, int width, int height, Consumer<SwtPainter> drawing) {
        SwtPainter painter = new SwtPainter(
                gc, faces, viewport, viewport.visible(width, height).grown(OVERHANG));
        Font font = gc.getFont();
        gc.setAntialias(SWT.ON);
        gc.setTextAntialias(SWT.ON);
        try {
            drawing.accept(painter);
        } finally {
            gc.setTransform(null);
            gc.setLineAttributes(new LineAttributes(1));
            gc.setFont(font);
            painter.forShapes.dispose();
            painter.forLabels.dispose();
        }
    }

    public static Color colour(Rgb rgb) {
        return new Color(rgb.red(), rgb.green(), rgb.blue());
    }

    public double zoom() {
        return viewport.zoom();
    }

    public boolean shows(Figure figure) {
        return visible.intersects(figure.bounds());
    }

    public void figure(Figure figure) {
        if (shows(figure)) {
            for (Shape shape : figure.shapes()) {
                shape.paint(this);
            }
        }
    }

    /** Lets what lies behind show through, from nothing at opacity 1 to all at 0. */
    public void translucently(double opacity, Runnable drawing) {
        gc.setAlpha((int) (OPAQUE * opacity));
        drawing.run();
        gc.setAlpha(OPAQUE);
    }

    /** All that follows is drawn in pale greys. */
    void turnGrey() {
        grey = true;
        fill = null;
        ink = null;
    }

    @Override
    public void box(Shape.Box box) {
        Pen outline = box.pen();
        double exact = outline.width() * zoom();
        int thickness = exact == 0 ? 0 : Math.max(1, (int) Math.round(exact));
        boolean dashed = outline.dashed() && Pen.DASH * zoom() >= SHORTEST_VISIBLE_DASH;
        // A line that is widened to a pixel, or loses its gaps, is made paler by as much.
        Rgb edge = box.fill().towards(outline.colour(), Math.min(1, exact) * (dashed == outline.dashed() ? 1 : 0.5));
        Rectangle outer = snapped(box.bounds(), thickness);
        int rim = thickness * TICKS;
        use(forShapes);
        if (box.radius() * zoom() < SMALLEST_VISIBLE_RADIUS && !dashed) {
            if (thickness > 0) {
                fillWith(edge);
                gc.fillRectangle(outer.x, outer.y, outer.width, outer.height);
            }
            if (outer.width > 2 * rim && outer.height > 2 * rim) {
                fillWith(box.fill());
                gc.fillRectangle(outer.x + rim, outer.y + rim, outer.width - 2 * rim, outer.height - 2 * rim);
            }
            return;
        }
        int arc = ticks(2 * box.radius() * zoom());
        int x = outer.x + rim / 2;
        int y = outer.y + rim / 2;
        fillWith(box.fill());
        gc.fillRoundRectangle(x, y, outer.width - rim, outer.height - rim, arc, arc);
        if (thickness > 0) {
            drawWith(edge, thickness, dashed ? Pen.DASH * zoom() : 0);
            gc.drawRoundRectangle(x, y, outer.width - rim, outer.height - rim, arc, arc);
        }
    }

    /** The outline of a box, with no fill. Its pen and its dashes are measured in pixels, whatever the zoom. */
    public void frame(Rect bounds, double radius, Pen outline) {
        int thickness = Math.max(1, (int) Math.round(outline.width()));
        Rectangle outer = snapped(bounds, thickness);
        int rim = thickness * TICKS;
        int arc = ticks(2 * radius * zoom());
        use(forShapes);
        drawWith(outline.colour(), thickness, outline.dashed() ? Pen.DASH : 0);
        gc.drawRoundRectangle(outer.x + rim / 2, outer.y + rim / 2, outer.width - rim, outer.height - rim, arc, arc);
    }

    /** The outer edge of an outline of some pixels, on whole pixels and in ticks. */
    private Rectangle snapped(Rect bounds, int thickness) {
        double half = thickness / 2.0;
        int left = (int) Math.round(viewport.x(bounds.x()) - half);
        int top = (int) Math.round(viewport.y(bounds.y()) - half);
        int width = (int) Math.round(viewport.x(bounds.right()) - half) + thickness - left;
        int height = (int) Math.round(viewport.y(bounds.bottom()) - half) + thickness - top;
        return new Rectangle(left * TICKS, top * TICKS, Math.max(1, width) * TICKS, Math.max(1, height) * TICKS);
    }

    @Override
    public void line(Shape.Line line) {
        if (line.pen().width() > 0) {
            use(forShapes);
            drawWith(
                    line.pen().colour(), line.pen().width() * zoom(), line.pen().dashed() ? Pen.DASH * zoom() : 0);
            gc.drawPolyline(ticks(line.points()));
        }
    }

    @Override
    public void area(Shape.Area area) {
        use(forShapes);
        fillWith(area.fill());
        gc.fillPolygon(ticks(area.corners()));
    }

    @Override
    public void label(Shape.Label label) {
        Type type = label.type();
        if (type.size() * zoom() < SMALLEST_LEGIBLE_EM) {
            return;
        }
        Faces.Face face = faces.of(type, gc);
        double left = label.bounds().x() - viewport.corner().x();
        double baseline = label.anchor().y()
                + Type.BASELINE * type.size()
                - viewport.corner().y();
        use(forLabels);
        inkWith(type.colour());
        gc.setFont(face.font());
        gc.drawString(
                label.text(),
                (int) Math.round(left * Faces.ENLARGEMENT),
                (int) Math.round(baseline * Faces.ENLARGEMENT) - face.ascent(),
                true);
    }

    private int[] ticks(List<Point> points) {
        int[] coordinates = new int[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            coordinates[2 * i] = ticks(viewport.x(points.get(i).x()));
            coordinates[2 * i + 1] = ticks(viewport.y(points.get(i).y()));
        }
        return coordinates;
    }

    private static int ticks(double pixels) {
        return (int) Math.round(pixels * TICKS);
    }

    private void use(Transform wanted) {
        if (transform != wanted) {
            transform = wanted;
            gc.setTransform(wanted);
        }
    }

    private void fillWith(Rgb wanted) {
        if (!wanted.equals(fill)) {
            fill = wanted;
            gc.setBackground(shown(wanted));
        }
    }

    private void inkWith(Rgb wanted) {
        if (!wanted.equals(ink)) {
            ink = wanted;
            gc.setForeground(shown(wanted));
        }
    }

    /** In pixels; a dash of 0 is a solid line. */
    private void drawWith(Rgb colour, double pixels, double dashPixels) {
        inkWith(colour);
        // SWT shifts a line of odd width by half a pixel.
        int width = 2 * Math.max(1, ticks(pixels / 2));
        int dash = dashPixels == 0 ? 0 : Math.max(TICKS, ticks(dashPixels));
        if (width != lineWidth || dash != lineDash) {
            lineWidth = width;
            lineDash = dash;
            LineAttributes attributes = new LineAttributes(width, SWT.CAP_FLAT, SWT.JOIN_ROUND);
            if (dash > 0) {
                attributes.style = SWT.LINE_CUSTOM;
                attributes.dash = new float[] {dash, dash};
            }
            gc.setLineAttributes(attributes);
        }
    }

    private Color shown(Rgb rgb) {
        if (!grey) {
            return colour(rgb);
        }
        int level = (3 * rgb.red() + 6 * rgb.green() + rgb.blue()) / 10;
        return colour(new Rgb(level * 0x010101).towards(Palette.PAPER, GREY_FADE));
    }
}
