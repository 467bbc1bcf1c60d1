package dev.weft.ui;

import dev.weft.builder.StudyLaunch;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** Brings a study into sight. The bundle that draws scenes builds on this one, and adapts a launch to this type. */
@FunctionalInterface
public interface StudyViewer {
    void showIn(IWorkbenchPage page);

    /** Any thread may call. */
    static void show(StudyLaunch launch) {
        PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
            if (!PlatformUI.getWorkbench().isClosing()) {
                Adapters.of(launch, StudyViewer.class).ifPresent(viewer -> viewer.showIn(Editors.activePage()));
            }
        });
    }
}
