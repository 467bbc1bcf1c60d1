package dev.weft.ui.run;

import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.ui.IEditorPart;

/** Run As, on a file, a folder, a project or an editor. */
public final class RunShortcut implements ILaunchShortcut {
    @Override
    public void launch(ISelection selection, String mode) {
        RunTarget.of(selection).ifPresent(RunTarget::run);
    }

    @Override
    public void launch(IEditorPart editor, String mode) {
        RunTarget.of(editor).ifPresent(RunTarget::run);
    }
}
