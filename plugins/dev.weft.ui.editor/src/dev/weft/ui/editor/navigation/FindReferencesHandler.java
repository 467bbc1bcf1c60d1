package dev.weft.ui.editor.navigation;

import dev.weft.ui.editor.EditorHandler;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Snapshot;
import dev.weft.ui.editor.Words;
import org.eclipse.jface.text.IRegion;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.ui.texteditor.ITextEditor;

/** Lists the declaration and the uses of the name at the caret in the Search view. */
public final class FindReferencesHandler extends EditorHandler {
    @Override
    protected void execute(ITextEditor editor) {
        Snapshot snapshot = Snapshot.of(editor);
        IRegion word =
                Words.around(snapshot.document(), Editors.selection(editor).getOffset());
        if (word.getLength() == 0) {
            Editors.complain(editor, "Put the caret on a name to find its references.");
            return;
        }
        String name = snapshot.text().substring(word.getOffset(), word.getOffset() + word.getLength());
        NewSearchUI.runQueryInBackground(
                new ReferenceQuery(snapshot, Editors.selection(editor).getOffset(), name));
    }
}
