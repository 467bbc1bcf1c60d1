package dev.weft.ui.diagram;

import dev.weft.dsl.ide.Span;
import dev.weft.model.source.Location;
import dev.weft.ui.Editors;
import dev.weft.ui.diagram.session.MappingSession;
import java.util.Optional;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.IPostSelectionProvider;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.ui.IWorkbenchPage;

/** Links the selection in the pictures with the caret in the text. */
final class TextLink {
    private final Diagram diagram;
    private final ISelectionChangedListener caretListener = event -> caretMoved();
    private MappingSession session;
    private IPostSelectionProvider caret;
    private Span seen;

    TextLink(Diagram diagram) {
        this.diagram = diagram;
    }

    void attach(MappingSession wanted) {
        session = wanted;
        seen = selectedSpan();
        caret = (IPostSelectionProvider) session.editor().getSelectionProvider();
        caret.addPostSelectionChangedListener(caretListener);
        if (session.latest().isEmpty() && !session.isHosting()) {
            Editors.designAtCaret(session.editor()).ifPresent(session::choose);
        }
    }

    void detach() {
        if (session != null) {
            caret.removePostSelectionChangedListener(caretListener);
            session = null;
            caret = null;
        }
    }

    private IWorkbenchPage page() {
        return session.editor().getSite().getPage();
    }

    private Span selectedSpan() {
        return session.editor().getSelectionProvider().getSelection() instanceof ITextSelection text
                ? new Span(text.getOffset(), text.getOffset() + text.getLength())
                : new Span(0, 0);
    }

    /** An edit or an undo that is made from the diagram moves the caret too, and that must not change the selection. */
    private void caretMoved() {
        if (session == null || selectedSpan().equals(seen)) {
            return;
        }
        seen = selectedSpan();
        if (page().getActivePart() == session.editor()) {
            Editors.designAtCaret(session.editor()).ifPresent(session::choose);
            session.current()
                    .map(mapped -> mapped.operationsAt(seen.start()))
                    .filter(operations -> !operations.isEmpty())
                    .ifPresent(diagram::select);
        }
    }

    /** Selects a place in the text, and leaves the focus alone. False if it is in another file, or out of date. */
    boolean mark(Location place) {
        Optional<Span> span = session.current().flatMap(mapped -> mapped.spanOf(place));
        span.ifPresent(found -> {
            seen = found;
            session.editor().selectAndReveal(found.start(), found.length());
        });
        return span.isPresent();
    }

    /** Goes to a place, in whichever file it is. */
    void open(Location place) {
        if (mark(place)) {
            page().activate(session.editor());
        } else {
            Editors.reveal(page(), place);
        }
    }

    /** So that an edit is seen, and that Save is about this file. */
    void bringTextToTop() {
        page().bringToTop(session.editor());
    }
}
