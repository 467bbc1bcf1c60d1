package dev.weft.ui.diagram;

import dev.weft.engine.result.SearchCurve;
import dev.weft.report.chart.CurvePlot;
import dev.weft.report.scene.Palette;
import dev.weft.report.scene.Point;
import dev.weft.report.scene.Scene;
import dev.weft.report.scene.Shape;
import dev.weft.report.scene.Sketch;
import dev.weft.report.scene.Type;
import dev.weft.ui.UiUpdate;
import dev.weft.ui.diagram.canvas.FigureTips;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.run.Launches;
import dev.weft.ui.run.LiveSearch;
import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;

/** Plots the cost of the running search against time, beside those of the runs before it. For the UI thread. */
public final class SearchView extends ViewPart {
    public static final String ID = "dev.weft.ui.diagram.search";

    private static final int FRAME_MILLIS = 250;

    private final Runnable frame = this::draw;
    private SceneCanvas canvas;
    private Action stop;
    private boolean isFrameDue;

    static void open(IWorkbenchPage page) {
        try {
            page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE);
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }

    public SceneCanvas canvas() {
        return canvas;
    }

    @Override
    public void createPartControl(Composite parent) {
        canvas = new SceneCanvas(parent);
        FigureTips.install(canvas, () -> true);
        stop = Icons.action("Stop, and Keep the Best Mapping", "stop", Launches::stopAll);
        IToolBarManager toolBar = getViewSite().getActionBars().getToolBarManager();
        toolBar.add(stop);
        toolBar.add(Icons.action("Clear the Earlier Searches", "clear", LiveSearch::forgetEnded));

        Runnable listener = new UiUpdate(canvas, this::drawSoon)::request;
        LiveSearch.listeners().add(listener);
        canvas.addListener(SWT.Dispose, event -> LiveSearch.listeners().remove(listener));
        canvas.addListener(SWT.Resize, event -> drawSoon());
        draw();
    }

    private void drawSoon() {
        if (!isFrameDue) {
            isFrameDue = true;
            canvas.getDisplay().timerExec(FRAME_MILLIS, frame);
        }
    }

    private void draw() {
        isFrameDue = false;
        if (canvas.isDisposed()) {
            return;
        }
        boolean isRunning = LiveSearch.isAnyRunning();
        List<SearchCurve> curves = LiveSearch.recentCurves();
        canvas.show(curves.isEmpty() ? advice() : CurvePlot.toFill(curves, canvas.getSize().x, canvas.getSize().y));
        stop.setEnabled(isRunning);
        if (isRunning) {
            drawSoon();
        }
    }

    private static Scene advice() {
        Sketch sketch = new Sketch();
        sketch.add(new Shape.Label(
                new Point(0, 0),
                Shape.Align.START,
                "A run's search appears here once it has a mapping.",
                new Type(9, Palette.MUTED)));
        return sketch.finish();
    }

    @Override
    public void setFocus() {
        canvas.setFocus();
    }
}
