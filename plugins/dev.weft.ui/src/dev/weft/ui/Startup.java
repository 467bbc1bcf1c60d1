package dev.weft.ui;

import dev.weft.ui.wizards.Example;
import java.nio.file.Path;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.eclipse.ui.statushandlers.StatusManager;

/**
 * Opens the path that {@code weft ide} was given, or on the first start an example, and catches up with what changed
 * while the workbench was closed.
 */
public final class Startup implements IStartup {
    private static final String PATH_PROPERTY = "weft.open";
    private static final String PRODUCT = "dev.weft.ui.product";
    private static final String STARTED_BEFORE = "startedBefore";

    @Override
    public void earlyStartup() {
        boolean first = isFirstStart();
        if (first) {
            PlatformUI.getWorkbench().getDisplay().asyncExec(Startup::maximize);
        }
        String path = System.getProperty(PATH_PROPERTY);
        ICoreRunnable work = monitor -> {
            SubMonitor progress = SubMonitor.convert(monitor, 2);
            if (path != null
                    || first && ResourcesPlugin.getWorkspace().getRoot().getProjects().length == 0) {
                IResource opened = path == null
                        ? Example.all().get(0).copyToWorkspace(progress.split(1))
                        : FolderProjects.open(Path.of(path), progress.split(1));
                PlatformUI.getWorkbench().getDisplay().asyncExec(() -> show(opened));
            }
            catchUp(progress.split(1));
        };
        // A workspace job would hold back the change events, and the Project Explorer could not reveal the file.
        Job job = Job.create(path == null ? "Refreshing the workspace" : "Opening " + path, work);
        job.setRule(ResourcesPlugin.getWorkspace().getRoot());
        job.schedule();
    }

    private static void catchUp(IProgressMonitor monitor) throws CoreException {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        root.refreshLocal(IResource.DEPTH_INFINITE, monitor);
        // A change outside the workspace, or a new version of Weft, would not start a build by itself.
        for (IResource project : root.getProjects()) {
            if (project.isAccessible()) {
                project.touch(null);
            }
        }
    }

    /** Installed into another product, Weft leaves the window and the workspace alone. */
    private static boolean isFirstStart() {
        IEclipsePreferences memory = InstanceScope.INSTANCE.getNode("dev.weft.ui");
        boolean first = !memory.getBoolean(STARTED_BEFORE, false);
        memory.putBoolean(STARTED_BEFORE, true);
        return first
                && Platform.getProduct() != null
                && PRODUCT.equals(Platform.getProduct().getId());
    }

    /** The platform's first window is too small for a design and its messages. */
    private static void maximize() {
        for (IWorkbenchWindow window : PlatformUI.getWorkbench().getWorkbenchWindows()) {
            window.getShell().setMaximized(true);
        }
    }

    /** Reveals a resource, and opens it if it is a file. */
    public static void show(IResource resource) {
        IWorkbench workbench = PlatformUI.getWorkbench();
        if (workbench.isClosing()) {
            return;
        }
        IWorkbenchPage page = workbench.getWorkbenchWindows()[0].getActivePage();
        if (page.findView(IPageLayout.ID_PROJECT_EXPLORER) instanceof ISetSelectionTarget explorer) {
            explorer.selectReveal(new StructuredSelection(resource));
        }
        if (resource instanceof IFile file) {
            try {
                IDE.openEditor(page, file);
            } catch (PartInitException e) {
                StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW | StatusManager.LOG);
            }
        }
    }
}
