package dev.weft.ui.wizards;

import dev.weft.builder.WeftNature;
import dev.weft.ui.FolderProjects;
import dev.weft.ui.Startup;
import java.io.ByteArrayInputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.util.Map;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.wizard.IWizardContainer;
import org.eclipse.ui.statushandlers.StatusManager;

/** Makes the projects of the wizards. */
final class NewProjects {
    /** Makes a project, and gives the resource to show. */
    interface Maker {
        IResource make(IProgressMonitor monitor) throws CoreException;
    }

    private NewProjects() {}

    static IProject unused(String name) {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        IProject project = root.getProject(name);
        for (int copy = 2;
                project.exists()
                        || root.getLocation().append(project.getName()).toFile().exists();
                copy++) {
            project = root.getProject(name + " (" + copy + ")");
        }
        return project;
    }

    /**
     * Creates a Weft project with some files. A file that its folder has already is left as it is.
     *
     * @param location null for the workspace's own folder
     */
    static IResource create(IProject project, URI location, Map<String, byte[]> files, IProgressMonitor monitor)
            throws CoreException {
        IWorkspace workspace = project.getWorkspace();
        IProjectDescription description = workspace.newProjectDescription(project.getName());
        description.setLocationURI(location);
        workspace.run(
                progress -> {
                    project.create(description, null);
                    project.open(null);
                    for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                        IFile file = project.getFile(entry.getKey());
                        if (!file.exists()) {
                            createFolders(file.getParent());
                            file.create(new ByteArrayInputStream(entry.getValue()), false, null);
                        }
                    }
                    WeftNature.addTo(project, null);
                },
                monitor);
        return FolderProjects.mainFile(project);
    }

    private static void createFolders(IContainer container) throws CoreException {
        if (container instanceof IFolder folder && !folder.exists()) {
            createFolders(folder.getParent());
            folder.create(false, true, null);
        }
    }

    /** Makes a project off the UI thread and shows it. Returns whether the wizard may close. */
    static boolean finish(IWizardContainer wizard, Maker maker) {
        IResource[] made = new IResource[1];
        try {
            wizard.run(true, false, monitor -> {
                try {
                    made[0] = maker.make(monitor);
                } catch (CoreException e) {
                    throw new InvocationTargetException(e);
                }
            });
        } catch (InvocationTargetException e) {
            StatusManager.getManager()
                    .handle(
                            Status.error("The project could not be created: "
                                    + e.getCause().getMessage()),
                            StatusManager.SHOW);
            return false;
        } catch (InterruptedException e) {
            return false;
        }
        Startup.show(made[0]);
        return true;
    }
}
