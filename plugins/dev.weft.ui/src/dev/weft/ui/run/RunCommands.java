package dev.weft.ui.run;

import dev.weft.ui.Editors;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.handlers.HandlerUtil;

/** The handlers of the Run menu and toolbar. */
public final class RunCommands {
    private RunCommands() {}

    /** Runs the design or study at the caret, or else the file's or the selection's designs. */
    public static final class Run extends AbstractHandler {
        @Override
        public Object execute(ExecutionEvent event) {
            RunTarget.in(Editors.activePage())
                    .ifPresentOrElse(
                            RunTarget::run,
                            () -> MessageDialog.openInformation(
                                    HandlerUtil.getActiveShell(event),
                                    "Run",
                                    "Open a .weft file of a project, or select a file or folder to run."));
            return null;
        }
    }

    /** Stops every simulation and study. */
    public static final class Stop extends AbstractHandler {
        @Override
        public Object execute(ExecutionEvent event) {
            Launches.stopAll();
            return null;
        }
    }

    /** Opens the dialog on a configuration for what Run would run, which it creates if there is none. */
    public static final class Configure extends AbstractHandler {
        @Override
        public Object execute(ExecutionEvent event) throws ExecutionException {
            Optional<RunTarget> target = RunTarget.in(Editors.activePage());
            try {
                Object shown = target.isPresent() ? configuration(target.get().settings()) : RunSettings.type();
                DebugUITools.openLaunchConfigurationDialogOnGroup(
                        HandlerUtil.getActiveShell(event),
                        new StructuredSelection(shown),
                        IDebugUIConstants.ID_RUN_LAUNCH_GROUP);
                return null;
            } catch (CoreException e) {
                throw new ExecutionException("Cannot read or save a launch configuration", e);
            }
        }

        private static ILaunchConfiguration configuration(RunSettings wanted) throws CoreException {
            for (ILaunchConfiguration saved : Launches.saved()) {
                RunSettings settings = RunSettings.read(saved);
                if (settings.path().equals(wanted.path()) && settings.name().equals(wanted.name())) {
                    return saved;
                }
            }
            return wanted.newConfiguration().doSave();
        }
    }
}
