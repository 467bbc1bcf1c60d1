package dev.weft.ui.diagram;

import dev.weft.engine.result.Outcome;
import dev.weft.ui.DeclarationSpan;
import dev.weft.ui.UiUpdate;
import dev.weft.ui.diagram.session.MappingSession;
import dev.weft.ui.editor.Documents;
import dev.weft.ui.editor.Editors;
import dev.weft.ui.editor.WeftEditorTester;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.text.IDocument;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorReference;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.contexts.IContextService;
import org.eclipse.ui.part.ViewPart;
import org.eclipse.ui.texteditor.ITextEditor;

/** Shows and edits the mapping of the Weft editor that was active last. Out of sight, it does no work. */
public final class MappingView extends ViewPart {
    public static final String ID = "dev.weft.ui.diagram.mapping";

    static final Room ROOM = new Room(ID, MappingPerspective.ID);

    private static final String KEY_CONTEXT = "dev.weft.ui.diagram.context";

    private final Map<ITextEditor, MappingSession> sessions = new HashMap<>();
    private final IPartListener2 partListener = new IPartListener2() {
        @Override
        public void partActivated(IWorkbenchPartReference part) {
            partBroughtToTop(part);
        }

        @Override
        public void partBroughtToTop(IWorkbenchPartReference part) {
            if (part instanceof IEditorReference) {
                consider(part.getPart(false));
            }
        }

        @Override
        public void partDeactivated(IWorkbenchPartReference part) {
            if (part.getPart(false) == MappingView.this) {
                diagram.carry().cancel();
            }
        }

        @Override
        public void partClosed(IWorkbenchPartReference part) {
            if (part.getPart(false) instanceof ITextEditor closed && sessions.remove(closed) != null) {
                follow(followed.filter(session -> session.editor() != closed), inSight);
                update.request();
            }
        }

        @Override
        public void partInputChanged(IWorkbenchPartReference part) {
            shareUndoHistory();
        }

        @Override
        public void partVisible(IWorkbenchPartReference part) {
            if (part.getPart(false) == MappingView.this) {
                follow(followed, true);
            }
        }

        @Override
        public void partHidden(IWorkbenchPartReference part) {
            if (part.getPart(false) == MappingView.this) {
                follow(followed, false);
            }
        }
    };

    private Diagram diagram;
    private UiUpdate update;
    private Optional<MappingSession> followed = Optional.empty();
    private boolean inSight = true;
    private SharedUndo undo;

    public Diagram diagram() {
        return diagram;
    }

    @Override
    public void createPartControl(Composite parent) {
        undo = new SharedUndo(getViewSite());
        diagram = new Diagram(parent);
        new Actions(diagram).install(getViewSite().getActionBars().getToolBarManager());
        getSite().getService(IContextService.class).activateContext(KEY_CONTEXT);
        getSite().getPage().addPartListener(partListener);
        update = new UiUpdate(parent, () -> consider(getSite().getPage().getActiveEditor()));
        // While the workbench starts, the editors come after the views.
        update.request();
    }

    /** Shows a design that has run elsewhere, as one of those of an editor's file. */
    public void host(ITextEditor editor, String label, Outcome outcome) {
        MappingSession session = sessionOf(editor);
        follow(Optional.of(session), inSight);
        session.host(label, outcome);
    }

    private MappingSession sessionOf(ITextEditor editor) {
        return sessions.computeIfAbsent(editor, key -> new MappingSession(key, diagram));
    }

    /** A file with no design of its own, or of another kind, leaves the design that reads it in sight. */
    private void consider(IWorkbenchPart part) {
        if (!WeftEditorTester.isWeftEditor(part) || !(part instanceof ITextEditor editor)) {
            return;
        }
        IDocument document = editor.getDocumentProvider() == null ? null : Editors.document(editor);
        if (document == null
                || followed.filter(session -> session.reads(Documents.pathOf(document)))
                                .isPresent()
                        && DeclarationSpan.designs(document.get()).isEmpty()) {
            return;
        }
        follow(Optional.of(sessionOf(editor)), inSight);
    }

    private void follow(Optional<MappingSession> wanted, boolean visible) {
        boolean isOther = !wanted.equals(followed);
        if (!isOther && visible == inSight) {
            return;
        }
        followed = wanted;
        inSight = visible;
        diagram.detach();
        if (isOther) {
            diagram.forget();
            shareUndoHistory();
        }
        followed.filter(session -> inSight).ifPresent(diagram::attach);
    }

    private void shareUndoHistory() {
        undo.shareWith(followed.map(session -> Editors.document(session.editor())));
    }

    @Override
    public void setFocus() {
        diagram.panes().setFocus();
    }

    @Override
    public void dispose() {
        IWorkbenchWindow window = getSite().getWorkbenchWindow();
        getSite().getPage().removePartListener(partListener);

        sessions.clear();
        followed = Optional.empty();
        if (diagram != null) {
            undo.dispose();
            diagram.detach();
        }
        ROOM.leaveSoon(window);
        super.dispose();
    }
}
