package dev.weft.builder;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Starts the auto-build right after a save, where Eclipse would wait for up to a second. It tries until the build has
 * begun, since the build is scheduled only after the change is told, and any other change puts it to sleep again.
 */
final class BuildWaker extends Job implements IResourceChangeListener {
    static final int EVENTS = IResourceChangeEvent.POST_CHANGE | IResourceChangeEvent.PRE_BUILD;

    private static final long PAUSE_MILLIS = 20;
    private static final int TRIES = 50;

    private final AtomicInteger triesLeft = new AtomicInteger();

    BuildWaker() {
        super("Starting the build");
        setSystem(true);
        setPriority(INTERACTIVE);
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        if (event.getType() == IResourceChangeEvent.PRE_BUILD) {
            triesLeft.set(0);
        } else if (hasSave(event.getDelta())) {
            triesLeft.set(TRIES);
            schedule(PAUSE_MILLIS);
        }
    }

    private static boolean hasSave(IResourceDelta delta) {
        return !delta.getResource().isDerived()
                && ((delta.getFlags() & IResourceDelta.CONTENT) != 0
                        || Arrays.stream(delta.getAffectedChildren()).anyMatch(BuildWaker::hasSave));
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        if (!monitor.isCanceled() && triesLeft.getAndDecrement() > 0) {
            getJobManager().wakeUp(ResourcesPlugin.FAMILY_AUTO_BUILD);
            schedule(PAUSE_MILLIS);
        }
        return Status.OK_STATUS;
    }
}
