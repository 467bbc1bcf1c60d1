package dev.weft.ui.editor;

import dev.weft.model.source.Cancellation;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.ITextInputListener;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.reconciler.IReconcilingStrategy;
import org.eclipse.ui.PlatformUI;

/**
 * Keeps something up to date with a viewer's text: computes it in the background once typing pauses, and shows it on
 * the UI thread unless the text has changed again. The platform's reconciler holds a thread for each editor, and cannot
 * be told that something other than the text has changed.
 */
public abstract class Follower<T> implements IReconciler, IDocumentListener, ITextInputListener {
    private final long delayMillis;
    private final Job job = Job.createSystem("Following a Weft editor", (ICoreRunnable) this::follow);
    private ITextViewer viewer;
    private volatile IDocument document;

    protected Follower(long delayMillis) {
        this.delayMillis = delayMillis;
    }

    /** Runs in the background. */
    protected abstract T compute(Snapshot snapshot, Cancellation cancellation);

    /** Runs on the UI thread, while the document still has the text that the result was computed from. */
    protected abstract void show(T result);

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
            job.schedule();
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
        job.cancel();
        job.schedule(delayMillis);
    }

    private void follow(IProgressMonitor monitor) {
        IDocument followed = document;
        if (followed == null) {
            return;
        }
        try {
            Snapshot snapshot = Snapshot.of(followed);
            T result = compute(snapshot, monitor::isCanceled);
            if (!monitor.isCanceled() && !PlatformUI.getWorkbench().isClosing()) {
                PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                    if (document == followed && snapshot.isCurrent() && viewer.getTextWidget() != null) {
                        show(result);
                    }
                });
            }
        } catch (CancellationException e) {
            // A newer text is on its way.
        } catch (RuntimeException e) {
            // Left to the job, this would open a dialog at every keystroke.
            ILog.get().error("Cannot analyse " + Documents.pathOf(followed), e);
        }
    }
}
