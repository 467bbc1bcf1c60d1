package dev.weft.ui.editor;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.ui.handlers.HandlerUtil;
import org.eclipse.ui.texteditor.ITextEditor;

/** A command of the active Weft editor. */
public abstract class EditorHandler extends AbstractHandler {
    @Override
    public final Object execute(ExecutionEvent event) {
        if (HandlerUtil.getActivePart(event) instanceof ITextEditor editor) {
            execute(editor);
        }
        return null;
    }

    protected abstract void execute(ITextEditor editor);
}
