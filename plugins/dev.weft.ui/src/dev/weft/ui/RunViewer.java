package dev.weft.ui;

import org.eclipse.core.runtime.Adapters;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Brings a study or a search into sight. The bundle that draws scenes builds on this one, and adapts them to this. */
@FunctionalInterface
public interface RunViewer {
    void showIn(IWorkbenchPage page);

    /** Any thread may call. */
    static void show(Object run) {
        PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
            if (!PlatformUI.getWorkbench().isClosing()) {
                Adapters.of(run, RunViewer.class).ifPresent(viewer -> viewer.showIn(Editors.activePage()));
            }
        });
    }
}
