package dev.weft.builder;

import java.time.Duration;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.osgi.service.prefs.BackingStoreException;

/** The preference that says how long a build may spend on one design. */
public final class Budget {
    public static final Duration DEFAULT = Duration.ofSeconds(5);

    private static final String KEY = "budgetMillis";

    private Budget() {}

    public static Duration get() {
        return Duration.ofMillis(preferences().getLong(KEY, DEFAULT.toMillis()));
    }

    /** A larger budget starts a build of what was not simulated. */
    public static void set(Duration budget) {
        boolean isLarger = budget.compareTo(get()) > 0;
        preferences().putLong(KEY, budget.toMillis());
        try {
            preferences().flush();
        } catch (BackingStoreException e) {
            ILog.get().warn("Cannot save the time budget", e);
        }
        if (isLarger) {
            ICoreRunnable touch = monitor -> {
                for (IProject project : ResourcesPlugin.getWorkspace().getRoot().getProjects()) {
                    if (WeftNature.isOn(project)) {
                        project.touch(null);
                    }
                }
            };
            Job job = Job.createSystem("Applying the time budget", touch);
            job.setRule(ResourcesPlugin.getWorkspace().getRoot());
            job.schedule();
        }
    }

    private static IEclipsePreferences preferences() {
        return InstanceScope.INSTANCE.getNode("dev.weft.builder");
    }
}
