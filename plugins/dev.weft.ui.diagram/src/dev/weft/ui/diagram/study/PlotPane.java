package dev.weft.ui.diagram.study;

import dev.weft.engine.result.StudyPoint;
import dev.weft.report.chart.StudyPlot;
import dev.weft.report.scene.Pen;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.ui.diagram.Marks;
import dev.weft.ui.diagram.canvas.FigureTips;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;

/** A study's plot, in which a point can be clicked. */
final class PlotPane {
    private static final double RING_RADIUS = 9;
    private static final double RING_WIDTH = 2;

    private final SceneCanvas canvas;
    private Optional<Drawn> shown = Optional.empty();

    PlotPane(Composite parent, Consumer<StudyPoint> chosen) {
        canvas = new SceneCanvas(parent);
        canvas.getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = title()));
        FigureTips.install(canvas, () -> true);
        canvas.addListener(
                SWT.MouseDown,
                event -> pointAt(event).filter(any -> event.button == 1).ifPresent(chosen));
        canvas.addListener(
                SWT.MouseMove,
                event -> canvas.setCursor(
                        pointAt(event).isPresent() ? canvas.getDisplay().getSystemCursor(SWT.CURSOR_HAND) : null));
    }

    SceneCanvas canvas() {
        return canvas;
    }

    String title() {
        return shown.flatMap(Drawn::shownPlot).map(StudyPlot::title).orElse("Plot");
    }

    void show(Optional<Drawn> drawn) {
        shown = drawn;
        canvas.show(drawn.map(Drawn::scene).orElseGet(() -> new Sketch().finish()));
    }

    void mark(Optional<StudyPoint> point) {
        Optional<Point> place = shown.flatMap(Drawn::shownPlot).flatMap(plot -> point.flatMap(plot::placeOf));
        canvas.setMarks(painter -> place.ifPresent(centre -> painter.frame(
                new Rect(centre.x(), centre.y(), 0, 0).grown(RING_RADIUS),
                RING_RADIUS,
                new Pen(Marks.ACCENT, RING_WIDTH))));
    }

    /** The nearest, since the marks of neighbours overlap. */
    private Optional<StudyPoint> pointAt(Event event) {
        Point pointer = canvas.viewport().toScene(event.x, event.y);
        return canvas.figuresAt(event.x, event.y).stream()
                .filter(figure -> figure.subject().orElse(null) instanceof Subject.Sample)
                .min(Comparator.comparingDouble(figure -> Math.hypot(
                        figure.bounds().centre().x() - pointer.x(),
                        figure.bounds().centre().y() - pointer.y())))
                .map(figure -> (Subject.Sample) figure.subject().orElseThrow())
                .flatMap(sample -> shown.flatMap(drawn -> drawn.point(sample.number())));
    }
}
