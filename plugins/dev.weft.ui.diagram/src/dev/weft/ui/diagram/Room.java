package dev.weft.ui.diagram;

import java.util.Arrays;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;

/** A view that needs much of the window, and the perspective that gives it that. */
public record Room(String view, String perspective) {
    /** Where the view is not open yet, any of the named perspectives gives way to this one. */
    public IViewPart enter(IWorkbenchPage page, int mode, String... narrowPerspectives) throws PartInitException {
        if (Arrays.stream(narrowPerspectives).anyMatch(other -> isIn(page, other))
                && page.findViewReference(view) == null) {
            page.setPerspective(
                    PlatformUI.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(perspective));
        }
        return page.showView(view, null, mode);
    }

    /** The perspective is of no use without its view, so closing that brings the one before it back. */
    public void leaveSoon(IWorkbenchWindow window) {
        Display.getCurrent().asyncExec(() -> {
            IWorkbenchPage page = window.getActivePage();
            if (page != null
                    && !window.getWorkbench().isClosing()
                    && isIn(page, perspective)
                    && page.getOpenPerspectives().length > 1
                    && page.findViewReference(view) == null) {
                page.closePerspective(page.getPerspective(), false, false);
            }
        });
    }

    private static boolean isIn(IWorkbenchPage page, String wanted) {
        return page.getPerspective() != null && page.getPerspective().getId().equals(wanted);
    }
}
