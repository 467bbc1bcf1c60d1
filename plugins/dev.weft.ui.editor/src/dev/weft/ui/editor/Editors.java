package dev.weft.ui.editor;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.FileSpan;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRewriteTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.IEditorDescriptor;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorRegistry;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.FileStoreEditorInput;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.texteditor.IEditorStatusLine;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;

/** Opens and changes text editors. For the UI thread. */
public final class Editors {
    private static final String GENERIC_EDITOR = "org.eclipse.ui.genericeditor.GenericEditor";

    private Editors() {}

    public static IDocument document(ITextEditor editor) {
        return editor.getDocumentProvider().getDocument(editor.getEditorInput());
    }

    public static ITextViewer viewer(ITextEditor editor) {
        return editor.getAdapter(ITextViewer.class);
    }

    public static ITextSelection selection(ITextEditor editor) {
        return (ITextSelection) editor.getSelectionProvider().getSelection();
    }

    /** False for a read-only file, after the platform has offered to make it writable. */
    public static boolean mayChange(ITextEditor editor) {
        return editor instanceof ITextEditorExtension2 guarded
                ? guarded.validateEditorInputState()
                : editor.isEditable();
    }

    public static void complain(ITextEditor editor, String message) {
        IEditorStatusLine line = editor.getAdapter(IEditorStatusLine.class);
        if (line != null) {
            line.setMessage(true, message, null);
        }
    }

    /** Gives nothing for a file that is no text, such as an image, which opens in whatever suits it. */
    public static Optional<ITextEditor> open(Path file, boolean activate) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        IWorkbenchWindow window = Objects.requireNonNullElse(
                workbench.getActiveWorkbenchWindow(), workbench.getWorkbenchWindows()[0]);
        IEditorInput input = Documents.inWorkspace(file)
                .<IEditorInput>map(FileEditorInput::new)
                .orElseGet(() -> outsideWorkspace(file));
        try {
            IEditorPart part = window.getActivePage().openEditor(input, editorFor(input.getName()), activate);
            return Optional.ofNullable(Adapters.adapt(part, ITextEditor.class));
        } catch (PartInitException e) {
            ErrorDialog.openError(window.getShell(), "Weft", "Cannot open " + file, e.getStatus());
            return Optional.empty();
        }
    }

    /** A library's read-only copy ends with the workbench, so its editor must not come back at the next start. */
    private static IEditorInput outsideWorkspace(Path file) {
        IFileStore store = EFS.getLocalFileSystem().getStore(file.toUri());
        boolean lasting = !store.fetchInfo().getAttribute(EFS.ATTRIBUTE_READ_ONLY);
        return new FileStoreEditorInput(store) {
            @Override
            public IPersistableElement getPersistable() {
                return lasting ? super.getPersistable() : null;
            }
        };
    }

    /** Left to itself, the platform would hand data and graphs to a spreadsheet or a word processor. */
    private static String editorFor(String name) {
        IEditorRegistry registry = PlatformUI.getWorkbench().getEditorRegistry();
        IEditorDescriptor chosen =
                registry.getDefaultEditor(name, Platform.getContentTypeManager().findContentTypeFor(name));
        if (chosen != null) {
            return chosen.getId();
        }
        return name.matches("(?i).*\\.(png|pgm)") ? IEditorRegistry.SYSTEM_EXTERNAL_EDITOR_ID : GENERIC_EDITOR;
    }

    public static void show(FileSpan place, boolean activate) {
        open(place.file(), activate)
                .ifPresent(editor -> editor.selectAndReveal(
                        place.span().start(), place.span().length()));
    }

    /** Makes the edits as one step of the editor's undo history. */
    public static void apply(ITextEditor editor, List<Edit> edits) {
        IRewriteTarget target = editor.getAdapter(IRewriteTarget.class);
        target.beginCompoundChange();
        try {
            toTextEdit(edits).apply(document(editor), TextEdit.NONE);
        } catch (BadLocationException e) {
            ILog.get().error("An edit does not fit " + editor.getTitle(), e);
        } finally {
            target.endCompoundChange();
        }
    }

    public static TextEdit toTextEdit(List<Edit> edits) {
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit ->
                all.addChild(new ReplaceEdit(edit.span().start(), edit.span().length(), edit.text())));
        return all;
    }

    public static Map<Path, List<Edit>> byFile(List<Edit> edits) {
        return edits.stream().collect(Collectors.groupingBy(Edit::file, LinkedHashMap::new, Collectors.toList()));
    }
}
