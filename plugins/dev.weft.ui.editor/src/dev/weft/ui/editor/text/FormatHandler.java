package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.Edit;
import dev.weft.ui.editor.EditorHandler;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Services;
import dev.weft.ui.editor.Snapshot;
import java.util.List;
import java.util.Optional;
import org.eclipse.ui.texteditor.ITextEditor;

/** Formats the whole file. */
public final class FormatHandler extends EditorHandler {
    @Override
    protected void execute(ITextEditor editor) {
        if (!Editors.mayChange(editor)) {
            return;
        }
        Snapshot snapshot = Snapshot.of(editor);
        Optional<List<Edit>> edits = Services.await(services -> services.format(snapshot.file(), snapshot.text()));
        if (Editors.viewer(editor) == null || !snapshot.isCurrent()) {
            return;
        }
        edits.ifPresentOrElse(
                found -> Rewriting.apply(editor, snapshot, found),
                () -> Editors.complain(editor, "A file with a syntax error cannot be formatted."));
    }
}
