package dev.weft.ui.diagram.study;

import dev.weft.ui.ProblemsView;
import dev.weft.ui.WeftPerspective;
import dev.weft.ui.diagram.MappingView;
import dev.weft.ui.results.ResultsView;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.console.IConsoleConstants;

/** The text over a point's results on the left, the study in the middle, and that point's mapping on the right. */
public final class StudyPerspective implements IPerspectiveFactory {
    public static final String ID = "dev.weft.ui.diagram.studyPerspective";

    @Override
    public void createInitialLayout(IPageLayout layout) {
        String editor = layout.getEditorArea();
        layout.createFolder("study", IPageLayout.RIGHT, 0.25f, editor).addView(StudyView.ID);
        layout.createFolder("mapping", IPageLayout.RIGHT, 0.48f, "study").addView(MappingView.ID);
        IFolderLayout bottom = layout.createFolder("bottom", IPageLayout.BOTTOM, 0.42f, editor);
        bottom.addView(ResultsView.ID);
        bottom.addView(ProblemsView.ID);
        bottom.addView(IPageLayout.ID_PROJECT_EXPLORER);
        bottom.addPlaceholder(IConsoleConstants.ID_CONSOLE_VIEW);
        bottom.addPlaceholder("*");
        layout.addShowViewShortcut(StudyView.ID);
        layout.addShowViewShortcut(MappingView.ID);
        layout.addPerspectiveShortcut(WeftPerspective.ID);
        WeftPerspective.addShortcuts(layout);
    }
}
