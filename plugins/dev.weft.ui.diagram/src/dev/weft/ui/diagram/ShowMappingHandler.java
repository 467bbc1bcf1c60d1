package dev.weft.ui.diagram;

import dev.weft.ui.WeftPerspective;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.handlers.HandlerUtil;

/** Gives the Mapping view the focus. Where it is not open yet, the Weft perspective makes room for it. */
public final class ShowMappingHandler extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) throws ExecutionException {
        IWorkbenchPage page = HandlerUtil.getActiveWorkbenchWindowChecked(event).getActivePage();
        try {
            return MappingView.ROOM.enter(page, IWorkbenchPage.VIEW_ACTIVATE, WeftPerspective.ID);
        } catch (PartInitException e) {
            throw new ExecutionException("Cannot open the Mapping view", e);
        }
    }
}
