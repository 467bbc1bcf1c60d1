package dev.weft.ui.diagram;

import dev.weft.ui.ProblemsView;
import dev.weft.ui.WeftPerspective;
import dev.weft.ui.results.ResultsView;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;

/** The text on the left, with the other views below it, and the rest of the window for the mapping. */
public final class MappingPerspective implements IPerspectiveFactory {
    public static final String ID = "dev.weft.ui.diagram.perspective";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editor = layout.getEditorArea();
        layout.createFolder("mapping", IPageLayout.RIGHT, 0.36f, editor).addView(MappingView.ID);
        IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.74f, editor);
        bottom.addView(ProblemsView.ID);
        bottom.addView(ResultsView.ID);
        bottom.addView(IPageLayout.ID_PROJECT_EXPLORER);
        bottom.addPlaceholder("*");

        layout.addShowViewShortcut(MappingView.ID);
        layout.addPerspectiveShortcut(WeftPerspective.ID);
        WeftPerspective.addShortcuts(layout);
    }
}
