package dev.weft.ui.run;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.ui.PlatformUI;

/** Starts and stops simulations and studies. */
public final class Launches {
    private Launches() {}

    /** Saves the editors, and runs a design as it is written, or all of them if the name is empty. */
    public static void run(IResource target, String design) {
        run(RunSettings.of(target, design));
    }

    /** Saves the editors, and runs a study as it is written. */
    public static void explore(IFile file, String study) {
        run(RunSettings.ofStudy(file, study));
    }

    static void run(RunSettings settings) {
        start(monitor -> {
            // It is never saved, so a click leaves nothing behind, and its name need not be unique.
            ILaunchConfigurationWorkingCopy configuration = settings.newConfiguration();
            configuration.rename(settings.name());
            DebugUITools.buildAndLaunch(configuration, ILaunchManager.RUN_MODE, monitor);
        });
    }

    /** Saves the editors, and runs a configuration. */
    public static void run(ILaunchConfiguration configuration) {
        start(monitor -> DebugUITools.buildAndLaunch(configuration, ILaunchManager.RUN_MODE, monitor));
    }

    /** A search that has a mapping keeps it. */
    public static void stopAll() {
        RunProcess.running().forEach(RunProcess::terminate);
    }

    static List<ILaunchConfiguration> saved() throws CoreException {
        return Arrays.asList(DebugPlugin.getDefault().getLaunchManager().getLaunchConfigurations(RunSettings.type()));
    }

    private static void start(ICoreRunnable launch) {
        if (PlatformUI.getWorkbench().saveAllEditors(false)) {
            Job.create("Starting the simulation", launch).schedule();
        }
    }
}
