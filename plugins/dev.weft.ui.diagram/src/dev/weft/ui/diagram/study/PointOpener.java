package dev.weft.ui.diagram.study;

import dev.weft.builder.Results;
import dev.weft.builder.StudyLaunch;
import dev.weft.engine.result.Outcome;
import dev.weft.engine.result.StudyPoint;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import dev.weft.ui.Tone;
import dev.weft.ui.diagram.MappingView;
import dev.weft.ui.diagram.Notice;
import dev.weft.ui.diagram.session.MappingSession;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.LatestJob;
import dev.weft.ui.results.ResultsView;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.texteditor.ITextEditor;

/** Runs a study's point again, and shows it in the Results view and the Mapping view. For the UI thread. */
final class PointOpener {
    /** An arrow key that is held down passes over many rows. */
    private static final int PAUSE_MILLIS = 100;

    private final IWorkbenchPage page;
    private final Notice status;
    private final LatestJob running = new LatestJob("Running a point of a study");

    PointOpener(IWorkbenchPage page, Notice status) {
        this.page = page;
        this.status = status;
    }

    void open(StudyLaunch launch, StudyPoint point) {
        cancel();
        Tone tone = point.status() == StudyPoint.Status.FAILED ? Tone.BAD : Tone.PLAIN;
        String words = point.label() + (point.remark().isEmpty() ? "" : ": " + point.remark());
        if (!launch.hasDesigns()) {
            status.show(tone, words);
        } else if (!launch.isCurrent()) {
            status.show(
                    Tone.NOTICE,
                    "The study's files have changed. " + (launch.isRunning() ? "Stop it and run" : "Run")
                            + " it again to open " + point.label() + ".");
        } else if (isEdited(launch)) {
            status.show(
                    Tone.NOTICE,
                    "The study's text has changed. Undo that, or run it again, to open " + point.label() + ".");
        } else {
            status.show(Tone.QUIET, "Running " + point.label() + "…");
            running.start(
                    PAUSE_MILLIS,
                    cancellation -> run(launch, point, cancellation),
                    outcome -> {
                        status.show(tone, words);
                        show(launch, point, outcome);
                    },
                    () -> status.show(Tone.BAD, point.label() + ": " + MappingSession.BUG));
        }
    }

    /** A mapping points at places in the text as it was saved. */
    private boolean isEdited(StudyLaunch launch) {
        return Arrays.stream(page.getDirtyEditors())
                .flatMap(editor -> Optional.ofNullable(editor.getEditorInput().getAdapter(IFile.class)).stream())
                .anyMatch(launch::hasRead);
    }

    void cancel() {
        running.cancel();
    }

    private static Outcome run(StudyLaunch launch, StudyPoint point, Cancellation cancellation) {
        try {
            return launch.open(point, new NullProgressMonitor() {
                @Override
                public boolean isCanceled() {
                    return cancellation.isCancelled();
                }
            });
        } catch (OperationCanceledException e) {
            throw new CancellationException();
        } catch (CoreException e) {
            Location place = Location.startOf(launch.file().getName());
            return new Outcome(List.of(Diagnostic.error(place, e.getMessage())), List.of(), Set.of(), List.of());
        }
    }

    private void show(StudyLaunch launch, StudyPoint point, Outcome outcome) {
        // A view that fills the window is meant to stay so.
        if (!launch.file().exists() || page.isPageZoomed()) {
            return;
        }
        Optional<ITextEditor> editor = Editors.open(launch.file().getLocation().toPath(), false);
        String label = launch.variationOf(point);
        Results.of(launch.file()).stream()
                .filter(report -> report.variation().equals(label))
                .forEach(report -> ResultsView.open(page, launch.file(), report));
        try {
            MappingView view = (MappingView) page.showView(MappingView.ID, null, IWorkbenchPage.VIEW_VISIBLE);
            editor.ifPresent(text -> view.host(text, label, outcome));
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
        }
    }
}
