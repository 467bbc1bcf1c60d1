package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.builder.Studies;
import dev.weft.builder.StudyLaunch;
import dev.weft.ui.DeclarationSpan;
import dev.weft.ui.Editors;
import dev.weft.ui.ResultChanges;
import dev.weft.ui.RunViewer;
import dev.weft.ui.Tone;
import dev.weft.ui.UiUpdate;
import dev.weft.ui.run.Launches;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineHeaderCodeMining;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * Puts a link that runs it, and its latest result, above each design and study. They are found in the editor's text and
 * results by name, so the line stays in place during edits, and says when its figures are out of date.
 */
public final class DesignMinings extends AbstractCodeMiningProvider {
    private final class Mining extends LineHeaderCodeMining {
        private final Tone tone;

        Mining(DeclarationSpan subject, String label, Tone tone, Runnable action) throws BadLocationException {
            super(new Position(subject.span().start(), 1), DesignMinings.this, click -> action.run());
            this.tone = tone;
            setLabel(label);
        }

        @Override
        public boolean isResolved() {
            return true;
        }

        @Override
        public Point draw(GC gc, StyledText text, Color color, int x, int y) {
            gc.setForeground(tone.on(text));
            Point size = super.draw(gc, text, color, x, y);
            gc.setForeground(color);
            return size;
        }
    }

    private record Found(List<DeclarationSpan> designs, List<DeclarationSpan> studies) {}

    private UiUpdate update;

    @Override
    public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
            ITextViewer viewer, IProgressMonitor monitor) {
        CompletableFuture<List<? extends ICodeMining>> minings = new CompletableFuture<>();
        PlatformUI.getWorkbench().getDisplay().asyncExec(() -> provide(viewer, minings));
        return minings;
    }

    /** The text is searched in the background. The answer is given on the UI thread, for a text that still stands. */
    private void provide(ITextViewer viewer, CompletableFuture<List<? extends ICodeMining>> minings) {
        ITextEditor editor = getAdapter(ITextEditor.class);
        if (editor == null || viewer.getTextWidget() == null || viewer.getDocument() == null) {
            minings.complete(List.of());
            return;
        }
        if (update == null) {
            watch(editor, viewer);
        }
        String text = viewer.getDocument().get();
        CompletableFuture.supplyAsync(() -> new Found(DeclarationSpan.designs(text), DeclarationSpan.studies(text)))
                .thenAccept(found -> update.later(() -> {
                    if (viewer.getDocument() != null
                            && viewer.getDocument().get().equals(text)) {
                        minings.complete(minings(editor, found));
                    } else {
                        provide(viewer, minings);
                    }
                }));
    }

    private void watch(ITextEditor editor, ITextViewer viewer) {
        update = new UiUpdate(viewer.getTextWidget(), ((ISourceViewerExtension5) viewer)::updateCodeMinings);
        ResultChanges.watch(viewer.getTextWidget(), file -> update.request(), update::request);
        ResultChanges.watchStudies(viewer.getTextWidget(), launch -> update.request());
        editor.addPropertyListener((source, property) -> {
            if (property == IEditorPart.PROP_DIRTY) {
                update.request();
            }
        });
        followFolds(viewer);
    }

    /** The platform draws minings only on the lines that were in view at the last scroll or resize, not fold. */
    private static void followFolds(ITextViewer viewer) {
        StyledText text = viewer.getTextWidget();
        UiUpdate measure = new UiUpdate(text, () -> {
            text.notifyListeners(SWT.Resize, new Event());
            text.redraw();
        });
        viewer.addTextListener(event -> {
            if (event.getDocumentEvent() == null && event.getLength() > 0) {
                measure.request();
            }
        });
    }

    private List<ICodeMining> minings(ITextEditor editor, Found found) {
        List<ICodeMining> minings = new ArrayList<>();
        Optional<IFile> file = Editors.weftFile(editor);
        try {
            if (file.isPresent()) {
                for (DeclarationSpan design : found.designs()) {
                    addForDesign(design, file.get(), editor.isDirty(), minings);
                }
                for (DeclarationSpan study : found.studies()) {
                    addForStudy(study, file.get(), editor.isDirty(), minings);
                }
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException("a position cannot be bad", e);
        }
        return minings;
    }

    private void addForDesign(DeclarationSpan design, IFile file, boolean isEdited, List<ICodeMining> minings)
            throws BadLocationException {
        Runnable run = () -> Launches.run(file, design.name());
        minings.add(new Mining(design, "Run", Tone.LINK, run));
        for (DesignReport report : Results.of(file)) {
            if (report.isAsWritten() && report.design().equals(design.name())) {
                Runnable action = report.state() == DesignReport.State.NOT_SIMULATED
                        ? run
                        : () -> ResultsView.open(Editors.activePage(), file, report);
                minings.add(result(design, report.summary(), Tone.of(report), !isEdited && report.isCurrent(), action));
            }
        }
    }

    private void addForStudy(DeclarationSpan study, IFile file, boolean isEdited, List<ICodeMining> minings)
            throws BadLocationException {
        Optional<StudyLaunch> latest = Studies.of(file, study.name());
        minings.add(
                latest.filter(StudyLaunch::isRunning).isPresent()
                        ? new Mining(study, "Stop", Tone.LINK, latest.get()::stop)
                        : new Mining(study, "Explore", Tone.LINK, () -> Launches.explore(file, study.name())));
        if (latest.isPresent()) {
            StudyLaunch launch = latest.get();
            boolean isCurrent = !isEdited && launch.isCurrent();
            minings.add(result(study, launch.summary(), Tone.of(launch), isCurrent, () -> RunViewer.show(launch)));
        }
    }

    private Mining result(DeclarationSpan subject, String summary, Tone tone, boolean isCurrent, Runnable action)
            throws BadLocationException {
        return isCurrent
                ? new Mining(subject, summary, tone, action)
                : new Mining(subject, summary + " (out of date)", Tone.QUIET, action);
    }
}
