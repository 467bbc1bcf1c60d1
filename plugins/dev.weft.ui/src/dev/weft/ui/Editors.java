package dev.weft.ui;

import dev.weft.builder.WeftFiles;
import dev.weft.model.source.Location;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.texteditor.ITextEditor;

/** What running and showing results need of the editors. Call on the UI thread. */
public final class Editors {
    private Editors() {}

    public static IWorkbenchPage activePage() {
        IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
        return (active == null ? PlatformUI.getWorkbench().getWorkbenchWindows()[0] : active).getActivePage();
    }

    /** The workspace's {@code .weft} file in an editor, which may be null. */
    public static Optional<IFile> weftFile(IEditorPart editor) {
        return Optional.ofNullable(editor)
                .map(part -> ResourceUtil.getFile(part.getEditorInput()))
                .filter(WeftFiles::isSource);
    }

    public static Optional<String> designAtCaret(IEditorPart editor) {
        return atCaret(editor, DeclarationSpan::designs);
    }

    /** The study at the caret, or else the first of a text that has no design. */
    public static Optional<String> studyToRun(IEditorPart editor) {
        String text = editor instanceof ITextEditor source ? document(source).get() : "";
        return atCaret(editor, DeclarationSpan::studies).or(() -> DeclarationSpan.studies(text).stream()
                .findFirst()
                .filter(any -> DeclarationSpan.designs(text).isEmpty())
                .map(DeclarationSpan::name));
    }

    private static Optional<String> atCaret(IEditorPart editor, Function<String, List<DeclarationSpan>> finder) {
        if (editor instanceof ITextEditor text
                && text.getSelectionProvider().getSelection() instanceof ITextSelection caret) {
            return finder.apply(document(text).get()).stream()
                    .filter(declaration -> declaration.span().touches(caret.getOffset()))
                    .map(DeclarationSpan::name)
                    .findFirst();
        }
        return Optional.empty();
    }

    /** Opens a place in a file on disk, in the workspace or not. */
    public static void reveal(IWorkbenchPage page, Location place) {
        Path file = Path.of(place.file());
        if (!file.isAbsolute() || !file.toFile().isFile()) {
            return;
        }
        try {
            if (IDE.openEditorOnFileStore(page, EFS.getLocalFileSystem().getStore(file.toUri()))
                    instanceof ITextEditor editor) {
                IRegion line = document(editor).getLineInformation(place.line() - 1);
                editor.selectAndReveal(
                        line.getOffset() + Math.min(Math.max(0, place.column() - 1), line.getLength()), 0);
            }
        } catch (BadLocationException e) {
            // The file has lost that line since, and opening it is all that can be done.
        } catch (PartInitException e) {
            StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
        }
    }

    private static IDocument document(ITextEditor editor) {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }
}
