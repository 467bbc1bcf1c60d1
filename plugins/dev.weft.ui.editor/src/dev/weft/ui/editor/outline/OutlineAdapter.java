package dev.weft.ui.editor.outline;

import dev.weft.ui.editor.WeftEditorTester;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;

/** Gives a Weft editor its page in the Outline view. */
public final class OutlineAdapter implements IAdapterFactory {
    @Override
    public <T> T getAdapter(Object part, Class<T> type) {
        return type == IContentOutlinePage.class && WeftEditorTester.isWeftEditor(part)
                ? type.cast(new OutlinePage((ITextEditor) part))
                : null;
    }

    @Override
    public Class<?>[] getAdapterList() {
        return new Class<?>[] {IContentOutlinePage.class};
    }
}
