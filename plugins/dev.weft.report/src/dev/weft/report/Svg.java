package dev.weft.report;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Painter;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws scenes as SVG, with presentation attributes only, which every viewer and converter understands. */
public final class Svg implements Painter {
    private static final String FACES = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";

    private final StringBuilder out = new StringBuilder();

    private Svg() {}

    /** One {@code svg} element, which is a whole file and can also stand in HTML. Tips become tooltips. */
    public static String of(Scene scene, String title) {
        Svg svg = new Svg();
        Rect bounds = scene.bounds();
        svg.open("svg")
                .text("xmlns", "http://www.w3.org/2000/svg")
                .text("role", "img")
                .text("aria-label", title)
                .number("width", bounds.width())
                .number("height", bounds.height())
                .text(
                        "viewBox",
                        Stream.of(bounds.x(), bounds.y(), bounds.width(), bounds.height())
                                .map(Svg::brief)
                                .collect(Collectors.joining(" ")))
                .text("font-family", FACES)
                .text("stroke-linejoin", "round")
                .out
                .append(">\n");
        svg.box(new Shape.Box(bounds, 0, Palette.PAPER, Pen.NONE));
        scene.figures().forEach(svg::figure);
        return svg.out.append("</svg>\n").toString();
    }

    private void figure(Figure figure) {
        open("g");
        figure.subject().ifPresent(subject -> {
            if (subject instanceof Subject.Operation operation) {
                text("data-op", operation.name());
            } else if (subject instanceof Subject.Dependence dependence) {
                text("data-from", dependence.from()).text("data-to", dependence.to());
            }
        });
        out.append(figure.tip().isEmpty() ? ">" : "><title>" + Markup.escape(figure.tip()) + "</title>");
        figure.shapes().forEach(shape -> shape.paint(this));
        out.append("</g>\n");
    }

    @Override
    public void box(Shape.Box box) {
        Rect bounds = box.bounds();
        open("rect")
                .number("x", bounds.x())
                .number("y", bounds.y())
                .number("width", bounds.width())
                .number("height", bounds.height());
        if (box.radius() > 0) {
            number("rx", box.radius());
        }
        text("fill", box.fill().toString()).stroke(box.pen()).out.append("/>");
    }

    @Override
    public void line(Shape.Line line) {
        open("polyline")
                .points(line.points())
                .text("fill", "none")
                .stroke(line.pen())
                .out
                .append("/>");
    }

    @Override
    public void area(Shape.Area area) {
        open("polygon")
                .points(area.corners())
                .text("fill", area.fill().toString())
                .out
                .append("/>");
    }

    @Override
    public void label(Shape.Label label) {
        Type type = label.type();
        open("text")
                .number("x", label.anchor().x())
                .number("y", label.anchor().y() + Type.BASELINE * type.size())
                .number("font-size", type.size())
                .text("fill", type.colour().toString());
        if (label.align() != Shape.Align.START) {
            text("text-anchor", label.align().name().toLowerCase(Locale.ROOT));
        }
        if (type.bold()) {
            text("font-weight", "bold");
        }
        out.append('>').append(Markup.escape(label.text())).append("</text>");
    }

    private Svg stroke(Pen pen) {
        if (pen.width() > 0) {
            text("stroke", pen.colour().toString()).number("stroke-width", pen.width());
        }
        return pen.dashed() ? number("stroke-dasharray", Pen.DASH) : this;
    }

    private Svg points(List<Point> points) {
        return text(
                "points",
                points.stream()
                        .map(point -> brief(point.x()) + "," + brief(point.y()))
                        .collect(Collectors.joining(" ")));
    }

    private Svg open(String element) {
        out.append('<').append(element);
        return this;
    }

    private Svg number(String attribute, double value) {
        return text(attribute, brief(value));
    }

    private Svg text(String attribute, String value) {
        out.append(' ')
                .append(attribute)
                .append("=\"")
                .append(Markup.escape(value))
                .append('"');
        return this;
    }

    private static String brief(double number) {
        return BigDecimal.valueOf(Math.round(number * 10), 1)
                .stripTrailingZeros()
                .toPlainString();
    }
}
