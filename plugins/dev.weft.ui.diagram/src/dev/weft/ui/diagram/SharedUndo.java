package dev.weft.ui.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.operations.IUndoContext;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.text.IDocument;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.operations.OperationHistoryActionHandler;
import org.eclipse.ui.operations.RedoActionHandler;
import org.eclipse.ui.operations.UndoActionHandler;
import org.eclipse.ui.services.IEvaluationService;

/** Makes Undo and Redo in a view act on the history of a text. */
final class SharedUndo {
    private final IViewSite site;
    private final List<OperationHistoryActionHandler> handlers = new ArrayList<>();

    SharedUndo(IViewSite site) {
        this.site = site;
    }

    void shareWith(Optional<IDocument> text) {
        dispose();
        Optional<IUndoContext> history =
                text.map(DocumentUndoManagerRegistry::getDocumentUndoManager).map(IDocumentUndoManager::getUndoContext);
        install(ActionFactory.UNDO, history.map(context -> new UndoActionHandler(site, context)));
        install(ActionFactory.REDO, history.map(context -> new RedoActionHandler(site, context)));
        site.getActionBars().updateActionBars();
    }

    private void install(ActionFactory command, Optional<OperationHistoryActionHandler> handler) {
        site.getActionBars().setGlobalActionHandler(command.getId(), handler.orElse(null));
        handler.ifPresent(installed -> {
            handlers.add(installed);
            // The window's toolbar looks at its buttons again only when it is asked to.
            installed.addPropertyChangeListener(change -> {
                if (change.getProperty().equals(IAction.ENABLED)) {
                    site.getWorkbenchWindow()
                            .getService(IEvaluationService.class)
                            .requestEvaluation(command.getCommandId());
                }
            });
        });
    }

    void dispose() {
        handlers.forEach(OperationHistoryActionHandler::dispose);
        handlers.clear();
    }
}
