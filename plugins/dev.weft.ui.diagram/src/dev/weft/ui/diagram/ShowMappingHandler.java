package dev.weft.ui.diagram;

import dev.weft.ui.WeftPerspective;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;

/** Gives the Mapping view the focus. Where it is not open yet, the Weft perspective makes room for it. */
public final class ShowMappingHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchWindow window = HandlerUtil.getActiveWorkbenchWindowChecked(event);
        IWorkbenchPage page = window.getActivePage();
        if (isIn(page, WeftPerspective.ID) && page.findViewReference(MappingView.ID) == null) {
            page.setPerspective(
                    window.getWorkbench().getPerspectiveRegistry().findPerspectiveWithId(MappingPerspective.ID));
        }
        try {
            return page.showView(MappingView.ID);
        } catch (PartInitException e) {
            throw new ExecutionException("Cannot open the Mapping view", e);
        }
    }

    /** The perspective is of no use without its view, so closing that brings the one before it back. */
    static void leavePerspective(IWorkbenchWindow window) {
        IWorkbenchPage page = window.getActivePage();
        if (page != null
                && !window.getWorkbench().isClosing()
                && isIn(page, MappingPerspective.ID)
                && page.getOpenPerspectives().length > 1
                && page.findViewReference(MappingView.ID) == null) {
            page.closePerspective(page.getPerspective(), false, false);
        }
    }

    private static boolean isIn(IWorkbenchPage page, String perspective) {
        return page.getPerspective() != null && page.getPerspective().getId().equals(perspective);
    }
}
