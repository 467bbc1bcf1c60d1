package dev.weft.ui.tests;

import dev.weft.ui.WeftPerspective;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IPerspectiveDescriptor;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;

/** The Weft perspective in a window that fills the screen. It remembers what was there before. */
record FullWindow(Rectangle boundsBefore, IPerspectiveDescriptor perspectiveBefore) {
    static FullWindow open() {
        IWorkbenchPage page = WorkbenchTestBase.page();
        Shell window = page.getWorkbenchWindow().getShell();
        FullWindow opened = new FullWindow(window.getBounds(), page.getPerspective());
        window.setBounds(Display.getCurrent().getBounds());
        window.forceActive();
        page.setPerspective(
                PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(WeftPerspective.ID));
        return opened;
    }

    void restore() {
        IWorkbenchPage page = WorkbenchTestBase.page();
        page.setPerspective(perspectiveBefore);
        page.getWorkbenchWindow().getShell().setBounds(boundsBefore);
    }
}
