package dev.weft.ui.results;

import dev.weft.builder.DesignReport;
import dev.weft.builder.Results;
import dev.weft.ui.DesignSpan;
import dev.weft.ui.Editors;
import dev.weft.ui.ResultChanges;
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
 * Puts a Run link and the latest result above each design. Designs are found in the editor's text and results by name,
 * so the line stays in place during edits, and says when its figures are out of date.
 */
public final class DesignMinings extends AbstractCodeMiningProvider {
    private final class Mining extends LineHeaderCodeMining {
        private final Tone tone;

        Mining(DesignSpan design, String label, Tone tone, Runnable action) throws BadLocationException {
            super(new Position(design.span().start(), 1), DesignMinings.this, click -> action.run());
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
        CompletableFuture.supplyAsync(() -> DesignSpan.in(text))
                .thenAccept(designs -> update.later(() -> {
                    if (viewer.getDocument() != null
                            && viewer.getDocument().get().equals(text)) {
                        minings.complete(minings(editor, designs));
                    } else {
                        provide(viewer, minings);
                    }
                }));
    }

    private void watch(ITextEditor editor, ITextViewer viewer) {
        update = new UiUpdate(viewer.getTextWidget(), ((ISourceViewerExtension5) viewer)::updateCodeMinings);
        ResultChanges.watch(viewer.getTextWidget(), file -> update.request(), update::request);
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

    private List<ICodeMining> minings(ITextEditor editor, List<DesignSpan> designs) {
        List<ICodeMining> minings = new ArrayList<>();
        Optional<IFile> file = Editors.weftFile(editor);
        try {
            for (DesignSpan design : file.isPresent() ? designs : List.<DesignSpan>of()) {
                minings.add(new Mining(design, "Run", Tone.LINK, () -> Launches.run(file.get(), design.name())));
                for (DesignReport report : Results.of(file.get())) {
                    if (report.isAsWritten() && report.design().equals(design.name())) {
                        minings.add(result(design, file.get(), report, !editor.isDirty() && report.isCurrent()));
                    }
                }
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException("a position cannot be bad", e);
        }
        return minings;
    }

    private Mining result(DesignSpan design, IFile file, DesignReport report, boolean isCurrent)
            throws BadLocationException {
        Runnable action = report.state() == DesignReport.State.NOT_SIMULATED
                ? () -> Launches.run(file, design.name())
                : () -> ResultsView.open(Editors.activePage(), file, report);
        return isCurrent
                ? new Mining(design, report.summary(), Tone.of(report), action)
                : new Mining(design, report.summary() + " (out of date)", Tone.QUIET, action);
    }
}
