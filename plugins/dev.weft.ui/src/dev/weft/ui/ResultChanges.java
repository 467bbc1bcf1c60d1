package dev.weft.ui;

import dev.weft.builder.Results;
import dev.weft.builder.Studies;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.swt.widgets.Widget;

/** Tells of all that may replace a result or put it out of date. */
public final class ResultChanges {
    private ResultChanges() {}

    /** Listens for as long as the widget lives. The listener hears of results, the runnable of changed files. */
    public static void watch(Widget widget, Results.Listener results, Runnable filesChanged) {
        Results.addListener(results);
        widget.addDisposeListener(event -> Results.removeListener(results));
        watchFiles(widget, filesChanged);
    }

    public static void watchStudies(Widget widget, Studies.Listener studies) {
        Studies.addListener(studies);
        widget.addDisposeListener(event -> Studies.removeListener(studies));
    }

    public static void watchFiles(Widget widget, Runnable filesChanged) {
        IResourceChangeListener files = event -> filesChanged.run();
        ResourcesPlugin.getWorkspace().addResourceChangeListener(files, IResourceChangeEvent.POST_CHANGE);
        widget.addDisposeListener(event -> ResourcesPlugin.getWorkspace().removeResourceChangeListener(files));
    }
}
