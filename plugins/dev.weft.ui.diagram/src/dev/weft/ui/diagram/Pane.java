package dev.weft.ui.diagram;

import dev.weft.report.Picture;
import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Subject;
import dev.weft.report.scene.Type;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.diagram.session.MappingSession;
import dev.weft.ui.editor.LatestJob;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;

/** One picture, under its title and its zoom. */
final class Pane {
    /** Below this zoom a table or a graph is of no use, and had better be scrolled. */
    private static final double LEGIBLE_ZOOM = 0.6;

    private final Composite frame;
    private final Label title;
    private final Label zoom;
    private final ToolItem enlarge;
    private final SceneCanvas canvas;
    private final LatestJob drawing = new LatestJob("Drawing a mapping");
    private Picture picture;
    private boolean isBlank = true;
    private Optional<Subject> toReveal = Optional.empty();

    Pane(Composite parent, Picture first, Consumer<Pane> toggleEnlarged) {
        picture = first;
        frame = new Composite(parent, SWT.BORDER);
        GridLayoutFactory.fillDefaults().numColumns(3).spacing(0, 0).applyTo(frame);
        title = new Label(frame, SWT.NONE);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .indent(Notice.MARGIN, 0)
                .hint(1, SWT.DEFAULT)
                .applyTo(title);
        zoom = new Label(frame, SWT.RIGHT);
        zoom.setText("8888%");
        GridDataFactory.swtDefaults()
                .hint(zoom.computeSize(SWT.DEFAULT, SWT.DEFAULT).x, SWT.DEFAULT)
                .applyTo(zoom);
        enlarge = Icons.button(
                new ToolBar(frame, SWT.FLAT),
                SWT.CHECK,
                "enlarge",
                "Show Alone (O)",
                () -> toggleEnlarged.accept(this));
        canvas = new SceneCanvas(frame);
        GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(canvas);
        frame.setTabList(new Control[] {canvas});
        canvas.addListener(
                SWT.Modify,
                event -> zoom.setText(Math.round(100 * canvas.viewport().zoom()) + "%"));
        canvas.addListener(SWT.Dispose, event -> drawing.cancel());
        canvas.getAccessible()
                .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = picture.title()));
        setPicture(first);
        canvas.fit(first.role() == Picture.Role.HARDWARE ? 0 : LEGIBLE_ZOOM);
    }

    Control control() {
        return frame;
    }

    SceneCanvas canvas() {
        return canvas;
    }

    Picture picture() {
        return picture;
    }

    void setPicture(Picture wanted) {
        picture = wanted;
        title.setText(LegacyActionTools.escapeMnemonics(picture.title()));
    }

    /** Marks the pane that the keys and the toolbar act on. */
    void setActive(boolean active) {
        title.setFont(active ? JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT) : null);
    }

    void setEnlarged(boolean enlarged) {
        enlarge.setSelection(enlarged);
    }

    /** The old scene stays until the new one has been made, in the background. */
    void draw(Supplier<Scene> wanted) {
        drawing.start(
                0,
                cancellation -> wanted.get(),
                scene -> {
                    canvas.show(scene);
                    if (isBlank && picture.role() == Picture.Role.KERNEL) {
                        showTheTop();
                    }
                    isBlank = false;
                    toReveal.ifPresent(this::reveal);
                },
                () -> {
                    Sketch sketch = new Sketch();
                    sketch.add(new Shape.Label(
                            new Point(0, 0), Shape.Align.START, MappingSession.BUG, new Type(12, Palette.CRITICAL)));
                    canvas.show(sketch.finish());
                });
    }

    /** The corner of a large graph is often empty. */
    private void showTheTop() {
        figures(Subject.Operation.class).stream()
                .map(figure -> figure.bounds().centre())
                .min(Comparator.comparingDouble(Point::y))
                .ifPresent(
                        top -> canvas.scrollBy(canvas.viewport().x(top.x()) - canvas.getClientArea().width / 2.0, 0));
    }

    boolean isDrawing() {
        return drawing.isPending();
    }

    void stopDrawing() {
        drawing.cancel();
    }

    void reveal(Subject subject) {
        toReveal = Optional.of(subject).filter(any -> isDrawing());
        canvas.scene().of(subject).stream().findFirst().map(Figure::bounds).ifPresent(canvas::reveal);
    }

    /** The figures whose subjects are of one kind. */
    List<Figure> figures(Class<? extends Subject> kind) {
        return canvas.scene().figures().stream()
                .filter(figure -> stands(figure, kind))
                .toList();
    }

    /** The front one of those at a pixel. */
    Optional<Figure> figureAt(int x, int y, Class<? extends Subject> kind) {
        return canvas.figuresAt(x, y).stream()
                .filter(figure -> stands(figure, kind))
                .findFirst();
    }

    private static boolean stands(Figure figure, Class<? extends Subject> kind) {
        return figure.subject().filter(kind::isInstance).isPresent();
    }

    static Optional<String> operationOf(Figure figure) {
        return figure.subject().orElse(null) instanceof Subject.Operation operation
                ? Optional.of(operation.name())
                : Optional.empty();
    }
}
