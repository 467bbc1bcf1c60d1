package dev.weft.ui.editor;

import org.eclipse.core.expressions.PropertyTester;
import org.eclipse.ui.texteditor.ITextEditor;

/** Tells the commands and menus whether a part is a text editor on a Weft file. */
public final class WeftEditorTester extends PropertyTester {
    public static boolean isWeftEditor(Object part) {
        return part instanceof ITextEditor editor
                && editor.getEditorInput() != null
                && editor.getEditorInput().getName().endsWith(".weft");
    }

    @Override
    public boolean test(Object receiver, String property, Object[] arguments, Object expected) {
        return isWeftEditor(receiver);
    }
}
