package dev.weft.ui.diagram;

import dev.weft.engine.placement.Advice;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Rgb;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import dev.weft.ui.diagram.canvas.SwtPainter;
import java.util.List;
import java.util.Set;

/** Draws the selection and the targets of a move over a scene. Sizes are in pixels, whatever the zoom. */
public final class Marks {
    public static final Rgb ACCENT = new Rgb(0x8A2BE2);

    private static final Rgb FINE = new Rgb(0x1A8F3C);
    private static final Rgb COSTLY = new Rgb(0xB86E00);
    private static final double GLOW = 5;
    private static final double GLOW_OPACITY = 0.3;
    private static final double TINT_OPACITY = 0.1;
    private static final double VEIL_OPACITY = 0.7;
    private static final double RING = 2;

    /** A target that is smaller gets thin marks. */
    private static final double ROOMY = 30;

    private Marks() {}

    /** A ring around each operation, and a glow along its dependences. */
    static void selection(SwtPainter painter, Scene scene, List<String> operations) {
        if (operations.isEmpty()) {
            return;
        }
        Set<String> selected = Set.copyOf(operations);
        for (Figure figure : scene.figures()) {
            if (figure.subject().orElse(null) instanceof Subject.Dependence dependence
                    && (selected.contains(dependence.from()) || selected.contains(dependence.to()))
                    && painter.shows(figure)) {
                painter.translucently(GLOW_OPACITY, () -> glow(painter, figure));
                painter.figure(figure);
            }
        }
        for (Figure figure : scene.figures()) {
            if (Pane.operationOf(figure).filter(selected::contains).isPresent() && painter.shows(figure)) {
                ring(painter, figure, ACCENT, RING);
            }
        }
    }

    private static void glow(SwtPainter painter, Figure figure) {
        for (Shape shape : figure.shapes()) {
            if (shape instanceof Shape.Line line) {
                painter.line(
                        new Shape.Line(line.points(), new Pen(ACCENT, line.pen().width() + GLOW / painter.zoom())));
            }
        }
    }

    /** A fine target has a solid outline, a costly one a dashed one, and an illegal one is veiled and struck out. */
    static void target(SwtPainter painter, Figure figure, Advice.Kind kind) {
        Rect box = boxOf(figure);
        double pixel = 1 / painter.zoom();
        boolean illegal = kind == Advice.Kind.ILLEGAL;
        painter.translucently(
                illegal ? VEIL_OPACITY : TINT_OPACITY,
                () -> painter.box(
                        new Shape.Box(box, radiusOf(figure), illegal ? Palette.PAPER : colourOf(kind), Pen.NONE)));
        if (illegal) {
            Rect inner = box.grown(-RING * pixel);
            painter.line(new Shape.Line(
                    List.of(new Point(inner.x(), inner.bottom()), new Point(inner.right(), inner.y())),
                    new Pen(Palette.OUTLINE, pixel)));
        } else {
            double width = Math.min(box.width(), box.height()) < ROOMY * pixel ? 1 : RING;
            painter.frame(box, radiusOf(figure), new Pen(colourOf(kind), width, kind == Advice.Kind.COSTLY));
        }
    }

    static void ring(SwtPainter painter, Figure figure, Rgb colour, double pixels) {
        double half = pixels / 2 / painter.zoom();
        painter.frame(boxOf(figure).grown(half), radiusOf(figure) + half, new Pen(colour, pixels));
    }

    static Rgb colourOf(Advice.Kind kind) {
        return switch (kind) {
            case FINE -> FINE;
            case COSTLY -> COSTLY;
            case ILLEGAL -> Palette.CRITICAL;
        };
    }

    /** Of an operation or a site, without the labels that stand beside it. */
    static Rect boxOf(Figure figure) {
        return figure.shapes().get(0).bounds();
    }

    private static double radiusOf(Figure figure) {
        return figure.shapes().get(0) instanceof Shape.Box box ? box.radius() : 0;
    }
}
