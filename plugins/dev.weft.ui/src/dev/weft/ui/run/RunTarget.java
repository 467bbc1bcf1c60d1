package dev.weft.ui.run;

import dev.weft.builder.WeftFiles;
import dev.weft.ui.Editors;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;

/** What the user means by "run". */
record RunTarget(RunSettings settings) {
    /** The selection while the Project Explorer is active, and otherwise the editor. */
    static Optional<RunTarget> in(IWorkbenchPage page) {
        boolean exploring = page.getActivePart() != null
                && IPageLayout.ID_PROJECT_EXPLORER.equals(
                        page.getActivePart().getSite().getId());
        Optional<RunTarget> selected = of(page.getSelection(IPageLayout.ID_PROJECT_EXPLORER));
        return selected.filter(target -> exploring)
                .or(() -> of(page.getActiveEditor()))
                .or(() -> selected);
    }

    static Optional<RunTarget> of(IEditorPart editor) {
        return Editors.weftFile(editor)
                .map(file -> Editors.studyToRun(editor)
                        .map(study -> RunSettings.ofStudy(file, study))
                        .orElseGet(() -> RunSettings.of(
                                file, Editors.designAtCaret(editor).orElse(""))))
                .map(RunTarget::new);
    }

    static Optional<RunTarget> of(ISelection selection) {
        return Optional.ofNullable(selection instanceof IStructuredSelection items ? items.getFirstElement() : null)
                .map(item -> Adapters.adapt(item, IResource.class))
                .filter(resource -> !(resource instanceof IFile file) || WeftFiles.isSource(file))
                .map(resource -> new RunTarget(RunSettings.of(resource, "")));
    }

    void run() {
        Launches.run(settings);
    }
}
