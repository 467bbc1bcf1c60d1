package dev.weft.ui.editor;

import dev.weft.model.source.Cancellation;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;

/**
 * Keeps something up to date with a viewer's text: computes it in the background once typing pauses, and shows it on
 * the UI thread unless the text has changed again. The platform's reconciler holds a thread for each editor, and cannot
 * be told that something other than the text has changed.
 */
public abstract class Follower<T> implements IReconciler, IDocumentListener, ITextInputListener {
    private final long delayMillis;
    private final LatestJob job = new LatestJob("Following a Weft editor");
    private ITextViewer viewer;
    private volatile IDocument document;

    private record Computed<R>(Snapshot snapshot, R result) {}

    protected Follower(long delayMillis) {
        this.delayMillis = delayMillis;
    }

    /** Runs in the background. */
    protected abstract T compute(Snapshot snapshot, Cancellation cancellation);

    /** Runs on the UI thread, while the document still has the text that the result was computed from. */
    protected abstract void show(T result);

    /** Runs on the UI thread in place of {@link #show}, after a bug in {@link #compute} has been logged. */
    protected void failed() {
        // What was shown before stays.
    }

    protected final ITextViewer viewer() {
        return viewer;
    }

    @Override
    public void install(ITextViewer textViewer) {
        viewer = textViewer;
        viewer.addTextInputListener(this);
        inputDocumentChanged(null, viewer.getDocument());
    }

    @Override
    public void uninstall() {
        if (viewer != null) {
            viewer.removeTextInputListener(this);
            inputDocumentAboutToBeChanged(document, null);
        }
    }

    @Override
    public void inputDocumentAboutToBeChanged(IDocument before, IDocument after) {
        if (document != null) {
            document.removeDocumentListener(this);
            document = null;
            job.cancel();
        }
    }

    @Override
    public void inputDocumentChanged(IDocument before, IDocument after) {
        document = after;
        if (after != null) {
            after.addDocumentListener(this);
            follow(0);
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        // Only the new text matters.
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        restart();
    }

    @Override
    public final IReconcilingStrategy getReconcilingStrategy(String contentType) {
        return null;
    }

    protected final void restart() {
        follow(delayMillis);
    }

    /** Drops the work in hand, for one who already knows its result. */
    protected final void cancel() {
        job.cancel();
    }

    /** Whether what was shown last is out of date. */
    protected final boolean isBehind() {
        return job.isPending();
    }

    protected final void follow(long afterMillis) {
        IDocument followed = document;
        if (followed == null) {
            return;
        }
        job.start(
                afterMillis,
                cancellation -> {
                    Snapshot snapshot = Snapshot.of(followed);
                    return new Computed<>(snapshot, compute(snapshot, cancellation));
                },
                computed -> {
                    if (computed.snapshot().isCurrent() && viewer.getTextWidget() != null) {
                        show(computed.result());
                    }
                },
                this::failed);
    }
}
