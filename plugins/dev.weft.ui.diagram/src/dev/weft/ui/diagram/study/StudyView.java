package dev.weft.ui.diagram.study;

import dev.weft.builder.Studies;
import dev.weft.builder.StudyLaunch;
import dev.weft.engine.result.JsonReport;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyCsv;
import dev.weft.engine.result.StudyPoint;
import dev.weft.report.HtmlReport;
import dev.weft.ui.ResultChanges;
import dev.weft.ui.Tone;
import dev.weft.ui.UiUpdate;
import dev.weft.ui.WeftPerspective;
import dev.weft.ui.diagram.Export;
import dev.weft.ui.diagram.MappingPerspective;
import dev.weft.ui.diagram.Notice;
import dev.weft.ui.diagram.Room;
import dev.weft.ui.diagram.canvas.SceneCanvas;
import dev.weft.ui.diagram.canvas.SceneFormat;
import dev.weft.ui.diagram.session.MappingSession;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.LatestJob;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.texteditor.ITextEditor;

/** Shows a study's plot and points while they come in, and opens the point that is chosen. For the UI thread. */
public final class StudyView extends ViewPart {
    public static final String ID = "dev.weft.ui.diagram.study";

    private static final Room ROOM = new Room(ID, StudyPerspective.ID);
    private static final int FRAME_MILLIS = 200;
    private static final int[] PLOT_TO_TABLE = {55, 45};
    private static final double WIDE = 1.5;

    private final LatestJob drawing = new LatestJob("Drawing a study");
    private StudyHeader header;
    private SashForm body;
    private PlotPane plot;
    private PointTable table;
    private Notice status;
    private PointOpener opener;
    private StudyActions actions;
    private Optional<StudyLaunch> launch = Optional.empty();
    private Optional<Drawn> drawn = Optional.empty();
    private Optional<StudyPoint> selected = Optional.empty();
    private int wantedPlot;
    private boolean hasNews;

    public static void open(IWorkbenchPage page, StudyLaunch launch) {
        try {
            ((StudyView) ROOM.enter(page, IWorkbenchPage.VIEW_VISIBLE, WeftPerspective.ID, MappingPerspective.ID))
                    .choose(Optional.of(launch));
            // The editor may have shrunk, and left the study out of sight.
            Display.getCurrent().asyncExec(() -> {
                if (page.getActiveEditor() instanceof ITextEditor editor && Editors.viewer(editor) != null) {
                    ITextSelection caret = Editors.selection(editor);
                    Editors.viewer(editor).revealRange(caret.getOffset(), caret.getLength());
                }
            });
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }

    public Optional<StudyLaunch> launch() {
        return launch;
    }

    public SceneCanvas plot() {
        return plot.canvas();
    }

    public Table table() {
        return table.control();
    }

    /** What is said above the plot. */
    public String caption() {
        return header.caption();
    }

    /** What is said below it. */
    public String status() {
        return status.text();
    }

    /** Whether the plot and the table are still to catch up with the study. */
    public boolean isBehind() {
        return drawing.isPending();
    }

    boolean hasPlot() {
        return drawn.flatMap(Drawn::shownPlot).isPresent();
    }

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
        header = new StudyHeader(parent, other -> choose(Optional.of(other)), index -> {
            wantedPlot = index;
            draw(0);
        });
        body = new SashForm(parent, SWT.VERTICAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(body);
        plot = new PlotPane(body, this::select);
        table = new PointTable(body, this::select, () -> draw(0));
        body.setWeights(PLOT_TO_TABLE);
        body.addListener(
                SWT.Resize,
                event -> body.setOrientation(
                        body.getSize().x > WIDE * body.getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
        plot.canvas().addListener(SWT.Resize, event -> takeNews());
        status = new Notice(parent, "Status");
        opener = new PointOpener(getSite().getPage(), status);
        actions = new StudyActions(this, getViewSite().getActionBars().getToolBarManager());

        UiUpdate points = new UiUpdate(parent, this::takeNews);
        UiUpdate state = new UiUpdate(parent, this::refreshState);
        ResultChanges.watchFiles(parent, state::request);
        ResultChanges.watchStudies(parent, new Studies.Listener() {
            @Override
            public void changed(StudyLaunch any) {
                state.request();
                points.request();
            }

            @Override
            public void progressed(StudyLaunch any) {
                points.request();
            }
        });
        show(Optional.empty());
        choose(latest());
    }

    private static Optional<StudyLaunch> latest() {
        return Studies.all().stream().reduce((earlier, later) -> later);
    }

    private void choose(Optional<StudyLaunch> wanted) {
        if (!wanted.equals(launch)) {
            launch = wanted;
            wantedPlot = 0;
            selected = Optional.empty();
            opener.cancel();
            status.show(Tone.QUIET, "");
            show(Optional.empty());
            draw(0);
        }
    }

    private void refreshState() {
        if (launch.filter(Studies.all()::contains).isEmpty()) {
            choose(latest());
        }
        header.show(launch, drawn);
        actions.enable();
    }

    /** A drawing is never given up for a newer one, or a fast study would show nothing until its end. */
    private void takeNews() {
        hasNews = true;
        if (!drawing.isPending()) {
            draw(FRAME_MILLIS);
        }
    }

    private void draw(int delayMillis) {
        Optional<StudyLaunch> source = launch;
        int chosenPlot = wantedPlot;
        Point room = plot.canvas().getSize();
        RowOrder order = table.order();
        hasNews = false;
        drawing.start(
                delayMillis,
                cancellation ->
                        source.flatMap(StudyLaunch::standings).map(study -> Drawn.of(study, chosenPlot, room, order)),
                result -> {
                    show(result);
                    if (hasNews) {
                        draw(FRAME_MILLIS);
                    }
                },
                () -> status.show(Tone.BAD, MappingSession.BUG));
    }

    private void show(Optional<Drawn> now) {
        drawn = now;
        plot.show(drawn);
        table.show(drawn);
        boolean isSweep =
                drawn.filter(any -> any.study().objectives().isEmpty()).isPresent();
        body.setMaximizedControl(isSweep ? table.control() : null);
        mark(false);
        header.show(launch, drawn);
        actions.enable();
        if (status.text().isEmpty() && launch.filter(StudyLaunch::hasDesigns).isPresent()) {
            status.show(Tone.QUIET, "Click a point or a row to open that design's results and mapping.");
        }
    }

    private void mark(boolean reveal) {
        plot.mark(selected.flatMap(point -> drawn.flatMap(now -> now.point(point.number()))));
        table.mark(selected, reveal);
    }

    private void select(StudyPoint point) {
        selected = Optional.of(point);
        mark(true);
        opener.open(launch.orElseThrow(), point);
    }

    /** Saves a study that has ended. The file's extension decides as what. */
    public void export(Path file) {
        launch.filter(ended -> ended.result().isPresent()).ifPresent(ended -> export(ended, file));
    }

    private void export(StudyLaunch ended, Path file) {
        Outcome outcome = ended.outcome().orElseThrow();
        String name = file.toString().toLowerCase(Locale.ROOT);
        Optional<SceneFormat> picture = SceneFormat.of(file);
        if (picture.isPresent() && !hasPlot()) {
            status.show(Tone.BAD, "This study has no plot to export.");
        } else if (picture.isPresent()) {
            Export.write(plot.canvas(), plot.title(), picture.get(), file, status);
        } else if (name.endsWith(".html")) {
            Export.write(out -> HtmlReport.write(outcome, ended.study(), out), file, status);
        } else if (name.endsWith(".json")) {
            Export.write(out -> JsonReport.write(outcome, out), file, status);
        } else if (name.endsWith(".csv")) {
            Export.write(out -> StudyCsv.write(ended.result().orElseThrow(), out), file, status);
        } else {
            status.show(Tone.BAD, "Nothing was exported: the name must end in .csv, .html, .json, .svg or .png.");
        }
    }

    @Override
    public void setFocus() {
        table.control().setFocus();
    }

    @Override
    public void dispose() {
        drawing.cancel();
        if (opener != null) {
            opener.cancel();
        }
        ROOM.leaveSoon(getSite().getWorkbenchWindow());
        super.dispose();
    }
}
