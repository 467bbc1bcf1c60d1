package dev.weft.ui;

import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.swt.SWTException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;

/** Updates a widget on the UI thread, once for a burst of requests from any thread, and not after its disposal. */
public final class UiUpdate {
    private final Widget widget;
    private final Display display;
    private final Runnable update;
    private final AtomicBoolean pending = new AtomicBoolean();

    public UiUpdate(Widget widget, Runnable update) {
        this.widget = widget;
        this.update = update;
        display = widget.getDisplay();
    }

    public void request() {
        if (!pending.getAndSet(true)) {
            later(() -> {
                pending.set(false);
                update.run();
            });
        }
    }

    /** Runs any other work under the same terms, but each time. */
    public void later(Runnable work) {
        try {
            display.asyncExec(() -> {
                if (!widget.isDisposed()) {
                    work.run();
                }
            });
        } catch (SWTException e) {
            // The workbench has closed.
        }
    }
}
