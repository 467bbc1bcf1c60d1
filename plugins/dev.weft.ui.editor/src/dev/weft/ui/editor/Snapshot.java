package dev.weft.ui.editor;

import java.nio.file.Path;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.ui.texteditor.ITextEditor;

/** A document's text at one moment, for work in the background. */
public record Snapshot(IDocument document, long stamp, Path file, String text) {
    public static Snapshot of(IDocument document) {
        long stamp = stampOf(document);
        return new Snapshot(document, stamp, Documents.pathOf(document), document.get());
    }

    public static Snapshot of(ITextEditor editor) {
        return of(Editors.document(editor));
    }

    public boolean isCurrent() {
        return stampOf(document) == stamp;
    }

    private static long stampOf(IDocument document) {
        return ((IDocumentExtension4) document).getModificationStamp();
    }
}
