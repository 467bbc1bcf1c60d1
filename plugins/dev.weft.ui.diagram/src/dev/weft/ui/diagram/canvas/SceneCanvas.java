package dev.weft.ui.diagram.canvas;

import dev.weft.report.scene.Figure;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Rect;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Sketch;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.ScrollBar;

/**
 * Shows a scene, which can be zoomed and scrolled. It keeps the scene fitted until the user does either. Listeners for
 * {@link SWT#Modify} hear when it shows another scene or another part of it.
 */
public final class SceneCanvas extends Canvas {
    public static final double ZOOM_STEP = 1.25;

    private static final double LEAST_ZOOM = 0.01;
    private static final double GREATEST_ZOOM = 8;
    private static final double GREATEST_FIT = 1.5;
    private static final int SCROLL_STEP = 16;
    private static final int POINTER_SLACK = 3;
    private static final int REVEAL_MARGIN = 12;
    private static final Scene BLANK = new Sketch().finish();

    private final Faces faces = new Faces();
    private Scene scene = BLANK;
    private Viewport viewport = new Viewport(1, new Point(0, 0));
    private Consumer<SwtPainter> marks = painter -> {};
    private Raster raster;
    private int density;
    private boolean rasterIsCurrent;
    private boolean greyed;
    private boolean fitted = true;
    private double leastFit;

    public SceneCanvas(Composite parent) {
        super(parent, SWT.NO_BACKGROUND | SWT.H_SCROLL | SWT.V_SCROLL);
        addListener(SWT.Paint, event -> paint(event.gc));
        addListener(SWT.Resize, event -> look(viewport));
        addListener(SWT.MouseVerticalWheel, this::turnWheel);
        addListener(SWT.Dispose, event -> {
            faces.dispose();
            if (raster != null) {
                raster.dispose();
            }
        });
        Listener scrolled = event -> {
            Rect bounds = scene.bounds();
            scrollBy(
                    viewport.x(bounds.x()) + getHorizontalBar().getSelection(),
                    viewport.y(bounds.y()) + getVerticalBar().getSelection());
        };
        getHorizontalBar().addListener(SWT.Selection, scrolled);
        getVerticalBar().addListener(SWT.Selection, scrolled);
    }

    public Scene scene() {
        return scene;
    }

    public Viewport viewport() {
        return viewport;
    }

    /** The part of the scene that is in sight. */
    public Rect visible() {
        return viewport.visible(getClientArea().width, getClientArea().height);
    }

    public boolean isGreyed() {
        return greyed;
    }

    public void show(Scene wanted) {
        scene = wanted;
        look(viewport);
    }

    public void setGreyed(boolean wanted) {
        if (greyed != wanted) {
            greyed = wanted;
            drawAgain();
        }
    }

    /** What is drawn over the scene, and kept with it until {@link #drawAgain}. */
    public void setMarks(Consumer<SwtPainter> wanted) {
        marks = wanted;
        drawAgain();
    }

    /** Draws the scene and its marks anew, where {@link #redraw()} shows them as they were last drawn. */
    public void drawAgain() {
        rasterIsCurrent = false;
        redraw();
    }

    /** For a paint listener, which draws what changes with each move of the pointer. */
    public void paintOver(GC gc, Consumer<SwtPainter> drawing) {
        SwtPainter.paint(gc, faces, viewport, getClientArea().width, getClientArea().height, drawing);
    }

    /** The figures at a pixel, from the front to the back. */
    public List<Figure> figuresAt(int x, int y) {
        return scene.at(viewport.toScene(x, y), POINTER_SLACK / viewport.zoom());
    }

    /** Shows the whole scene, or its top left part if the zoom would fall below the given one. */
    public void fit(double leastZoom) {
        fitted = true;
        leastFit = leastZoom;
        look(new Viewport(1, new Point(scene.bounds().x(), scene.bounds().y())));
    }

    /** Zooms about the middle. */
    public void zoomTo(double zoom) {
        zoomTo(zoom, getClientArea().width / 2, getClientArea().height / 2);
    }

    private void zoomTo(double zoom, int x, int y) {
        fitted = false;
        look(viewport.zoomedAbout(x, y, Math.max(LEAST_ZOOM, Math.min(GREATEST_ZOOM, zoom))));
    }

    /** By pixels, towards the scene's bottom right. */
    public void scrollBy(double right, double down) {
        look(new Viewport(viewport.zoom(), viewport.toScene(right, down)));
    }

    /** Scrolls no further than it takes to bring a part of the scene into sight. */
    public void reveal(Rect part) {
        Rect sight = visible();
        Rect wanted = part.grown(REVEAL_MARGIN / viewport.zoom());
        if (!sight.contains(new Point(part.x(), part.y())) || !sight.contains(new Point(part.right(), part.bottom()))) {
            double right = Math.min(wanted.x() - sight.x(), Math.max(0, wanted.right() - sight.right()));
            double down = Math.min(wanted.y() - sight.y(), Math.max(0, wanted.bottom() - sight.bottom()));
            scrollBy(right * viewport.zoom(), down * viewport.zoom());
        }
    }

    private void turnWheel(Event event) {
        event.doit = false;
        if ((event.stateMask & SWT.MOD1) != 0) {
            zoomTo(viewport.zoom() * Math.pow(ZOOM_STEP, Integer.signum(event.count)), event.x, event.y);
        } else if ((event.stateMask & SWT.SHIFT) != 0) {
            scrollBy(-event.count * SCROLL_STEP, 0);
        } else {
            scrollBy(0, -event.count * SCROLL_STEP);
        }
    }

    private void look(Viewport wanted) {
        Rectangle area = getClientArea();
        Rect bounds = scene.bounds();
        double whole = Math.min(area.width / bounds.width(), area.height / bounds.height());
        double zoom = fitted ? Math.max(Math.max(LEAST_ZOOM, leastFit), Math.min(GREATEST_FIT, whole)) : wanted.zoom();
        viewport = new Viewport(zoom, wanted.corner()).confinedTo(bounds, area.width, area.height);
        adjust(getHorizontalBar(), -viewport.x(bounds.x()), area.width, bounds.width() * zoom);
        adjust(getVerticalBar(), -viewport.y(bounds.y()), area.height, bounds.height() * zoom);
        drawAgain();
        notifyListeners(SWT.Modify, new Event());
    }

    private static void adjust(ScrollBar bar, double start, int visible, double whole) {
        int page = Math.max(1, visible);
        bar.setValues((int) Math.round(Math.max(0, start)), 0, Math.max(page, (int) whole), page, SCROLL_STEP, page);
        bar.setVisible(whole > page + 1);
    }

    private void paint(GC gc) {
        Rectangle area = getClientArea();
        if (raster == null || !raster.hasSize(area.width * density, area.height * density)) {
            // Asking for the monitor waits for the window system, which is too slow for each paint.
            density = Math.max(1, getMonitor().getZoom() / 100);
            if (raster != null) {
                raster.dispose();
            }
            raster = new Raster(getDisplay(), area.width * density, area.height * density);
            rasterIsCurrent = false;
        }
        if (!rasterIsCurrent) {
            raster.draw(faces, new Viewport(viewport.zoom() * density, viewport.corner()), painter -> {
                if (greyed) {
                    painter.turnGrey();
                }
                scene.figures().forEach(painter::figure);
                marks.accept(painter);
            });
            rasterIsCurrent = true;
        }
        raster.copyTo(gc, density);
    }
}
