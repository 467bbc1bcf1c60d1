package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Span;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Snapshot;
import java.util.List;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.ITextEditor;

/** Makes many small edits as one undo step, and leaves the selection on the same code and in the same place. */
public final class Rewriting {
    /** Single edits keep markers and folds in place, but each takes the UI thread up to a millisecond. */
    private static final int MOST_SINGLE_EDITS = 40;

    private Rewriting() {}

    public static void apply(ITextEditor editor, Snapshot snapshot, List<Edit> edits) {
        if (edits.isEmpty()) {
            return;
        }
        ITextViewer viewer = Editors.viewer(editor);
        StyledText widget = viewer.getTextWidget();
        Point selection = viewer.getSelectedRange();
        int linesAbove = widget.getLineAtOffset(widget.getCaretOffset()) - widget.getTopIndex();
        Editors.apply(editor, edits.size() <= MOST_SINGLE_EDITS ? edits : List.of(joined(snapshot, edits)));
        int start = moved(selection.x, edits);
        viewer.setSelectedRange(start, moved(selection.x + selection.y, edits) - start);
        widget.setTopIndex(widget.getLineAtOffset(widget.getCaretOffset()) - linesAbove);
    }

    private static Edit joined(Snapshot snapshot, List<Edit> edits) {
        int start = edits.stream().mapToInt(edit -> edit.span().start()).min().orElseThrow();
        int end = edits.stream().mapToInt(edit -> edit.span().end()).max().orElseThrow();
        String result = Edit.apply(snapshot.text(), edits);
        int kept = snapshot.text().length() - end;
        return new Edit(snapshot.file(), new Span(start, end), result.substring(start, result.length() - kept));
    }

    private static int moved(int offset, List<Edit> edits) {
        int moved = offset;
        for (Edit edit : edits) {
            if (edit.span().end() <= offset) {
                moved += edit.text().length() - edit.span().length();
            } else if (edit.span().start() < offset) {
                moved +=
                        Math.min(0, edit.text().length() - (offset - edit.span().start()));
            }
        }
        return moved;
    }
}
