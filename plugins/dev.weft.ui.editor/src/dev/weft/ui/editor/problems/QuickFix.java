package dev.weft.ui.editor.problems;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Fix;
import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Looks;
import dev.weft.ui.editor.Services;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.IMarkerResolution2;
import org.eclipse.ui.PlatformUI;

/** A cure, for the editor's list and for the Problems view. It edits in editors, so it is seen and can be undone. */
record QuickFix(Fix fix, Path file, String text) implements ICompletionProposal, IMarkerResolution2 {
    static List<QuickFix> find(Path file, String text, Span span, String message) {
        return Services.await(services -> services.fixes(file, text, span, message)).stream()
                .map(fix -> new QuickFix(fix, file, text))
                .toList();
    }

    @Override
    public void apply(IDocument document) {
        boolean changed = Documents.bufferOf(file)
                .filter(buffer -> !buffer.getDocument().get().equals(text))
                .isPresent();
        if (!changed) {
            Editors.byFile(fix.edits()).forEach((target, edits) -> Editors.open(target, true)
                    .filter(Editors::mayChange)
                    .ifPresent(editor -> {
                        Editors.apply(editor, edits);
                        Edit first = Collections.min(edits, Comparator.comparingInt(edit -> edit.span()
                                .start()));
                        editor.selectAndReveal(
                                first.span().start() + first.text().length(), 0);
                    }));
        }
    }

    /** A link in a marker's hover calls this from a job. */
    @Override
    public void run(IMarker marker) {
        PlatformUI.getWorkbench().getDisplay().syncExec(() -> apply(null));
    }

    @Override
    public String getLabel() {
        return fix.label().replace('`', '\'');
    }

    @Override
    public String getDisplayString() {
        return getLabel();
    }

    @Override
    public Image getImage() {
        return Looks.icon("fix");
    }

    @Override
    public String getDescription() {
        return null;
    }

    @Override
    public String getAdditionalProposalInfo() {
        return null;
    }

    @Override
    public Point getSelection(IDocument document) {
        return null;
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }
}
