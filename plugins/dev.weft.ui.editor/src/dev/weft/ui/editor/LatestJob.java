package dev.weft.ui.editor;

import dev.weft.model.source.Cancellation;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;

/**
 * Works in the background, on one task at a time, and shows the result on the UI thread. A new task cancels the one
 * before it, whose result is never shown.
 */
public final class LatestJob {
    private final Job job;
    private final AtomicReference<Task<?>> wanted = new AtomicReference<>();

    private record Task<T>(Function<Cancellation, T> work, Consumer<T> show, Runnable failed) {}

    public LatestJob(String name) {
        job = Job.createSystem(name, (ICoreRunnable) monitor -> {
            Task<?> task = wanted.get();
            if (task != null) {
                run(task, () -> wanted.get() != task || monitor.isCanceled());
            }
        });
    }

    /** The last argument runs in place of showing, after a bug in the work has been logged. */
    public <T> void start(long delayMillis, Function<Cancellation, T> work, Consumer<T> show, Runnable failed) {
        cancel();
        wanted.set(new Task<>(work, show, failed));
        job.schedule(delayMillis);
    }

    public void cancel() {
        wanted.set(null);
        job.cancel();
    }

    /** Whether a result is still to be shown. */
    public boolean isPending() {
        return wanted.get() != null;
    }

    private <T> void run(Task<T> task, Cancellation cancellation) {
        try {
            T result = task.work().apply(cancellation);
            cancellation.check();
            end(task, () -> task.show().accept(result));
        } catch (CancellationException e) {
            // Nobody waits for it any more.
        } catch (RuntimeException e) {
            // Left to the job, this would open a dialog at every keystroke.
            ILog.get().error(job.getName() + " failed", e);
            end(task, task.failed());
        }
    }

    private void end(Task<?> task, Runnable ending) {
        if (!PlatformUI.getWorkbench().isClosing()) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
                if (wanted.compareAndSet(task, null)) {
                    ending.run();
                }
            });
        }
    }
}
