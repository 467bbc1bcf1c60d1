package dev.weft.ui.editor.navigation;

import dev.weft.dsl.ide.FileSpan;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import dev.weft.ui.editor.WeftEditorTester;
import dev.weft.ui.editor.Words;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.ui.texteditor.ITextEditor;

/** Links a name to its declaration and a path to its file, for F3 and Ctrl+click. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
    private record Link(IRegion region, CompletableFuture<Optional<FileSpan>> target) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return region;
        }

        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            BusyIndicator.showWhile(target);
            target.join().ifPresent(place -> Editors.show(place, true));
        }
    }

    /** It runs as the mouse moves, so a word whose target is not known in time is taken for a link. */
    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean canShowMany) {
        if (!WeftEditorTester.isWeftEditor(getAdapter(ITextEditor.class))) {
            return null;
        }
        IRegion word = Words.around(viewer.getDocument(), region.getOffset());
        if (word.getLength() == 0) {
            return null;
        }
        Snapshot snapshot = Snapshot.of(viewer.getDocument());
        CompletableFuture<Optional<FileSpan>> target =
                Services.ask(services -> services.definition(snapshot.file(), snapshot.text(), region.getOffset()));
        return target.isDone() && target.join().isEmpty() ? null : new IHyperlink[] {new Link(word, target)};
    }
}
