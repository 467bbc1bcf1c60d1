package dev.weft.ui.editor.text;

import dev.weft.dsl.ide.Edit;
import dev.weft.dsl.ide.Span;
import dev.weft.dsl.ide.text.Lines;
import dev.weft.ui.editor.EditorHandler;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.Snapshot;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ui.texteditor.ITextEditor;

/** Comments the selected lines out, or in again if they all are comments. */
public final class ToggleCommentHandler extends EditorHandler {
    private static final Pattern LINE = Pattern.compile("(?m)^([ \\t]*+)(?=\\S)(// ?)?");

    @Override
    protected void execute(ITextEditor editor) {
        if (!Editors.mayChange(editor)) {
            return;
        }
        Snapshot snapshot = Snapshot.of(editor);
        String text = snapshot.text();
        ITextSelection selection = Editors.selection(editor);
        int end = text.indexOf('\n', selection.getOffset() + Math.max(0, selection.getLength() - 1));
        List<MatchResult> lines = LINE.matcher(text)
                .region(Lines.startOfLine(text, selection.getOffset()), end < 0 ? text.length() : end)
                .results()
                .toList();
        boolean commented = lines.stream().allMatch(line -> line.group(2) != null);
        int margin =
                lines.stream().mapToInt(line -> line.group(1).length()).min().orElse(0);
        Rewriting.apply(
                editor,
                snapshot,
                lines.stream()
                        .map(line -> commented
                                ? new Edit(snapshot.file(), new Span(line.start(2), line.end(2)), "")
                                : new Edit(
                                        snapshot.file(), new Span(line.start() + margin, line.start() + margin), "// "))
                        .toList());
    }
}
