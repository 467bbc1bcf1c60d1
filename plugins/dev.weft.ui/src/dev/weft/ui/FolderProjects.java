package dev.weft.ui;

import dev.weft.builder.WeftFiles;
import dev.weft.builder.WeftNature;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;

/** Brings folders into the workspace. Each is linked into a project of its own, so nothing is written into it. */
public final class FolderProjects {
    private static final String MAIN = "main.weft";

    private FolderProjects() {}

    /** Puts a folder, or the folder of a file, in a Weft project. Gives the file to show, or else the folder. */
    public static IResource open(Path path, IProgressMonitor monitor) throws CoreException {
        SubMonitor progress = SubMonitor.convert(monitor, 3);
        boolean isFolder = Files.isDirectory(path);
        Path location = isFolder ? path : path.getParent();
        Optional<IContainer> known = find(location);
        IContainer folder = known.isPresent() ? known.get() : link(location, progress.split(1));
        folder.refreshLocal(IResource.DEPTH_INFINITE, progress.split(1));
        WeftNature.addTo(folder.getProject(), progress.split(1));
        if (!isFolder) {
            return folder.getFile(IPath.fromOSString(path.getFileName().toString()));
        }
        return mainFile(folder);
    }

    /** The file to show first, or the folder if it has none. */
    public static IResource mainFile(IContainer folder) throws CoreException {
        return WeftFiles.below(folder).stream()
                .min(Comparator.<IFile>comparingInt(file -> file.getFullPath().segmentCount())
                        .thenComparing(file -> !file.getName().equals(MAIN))
                        .thenComparing(file -> file.getFullPath().toString()))
                .map(IResource.class::cast)
                .orElse(folder);
    }

    private static Optional<IContainer> find(Path location) {
        return Arrays.stream(root().findContainersForLocationURI(location.toUri()))
                .filter(folder -> folder.getType() != IResource.ROOT && folder.isAccessible())
                .findFirst();
    }

    private static IContainer link(Path location, SubMonitor progress) throws CoreException {
        progress.setWorkRemaining(3);
        String name =
                location.getFileName() == null ? "root" : location.getFileName().toString();
        IProject project = root().getProject(name);
        for (int copy = 2; project.exists() || Files.exists(homeOf(project)); copy++) {
            if (project.exists() && !project.isOpen() && reopen(project, name, location)) {
                return project.getFolder(name);
            }
            project = root().getProject(name + " (" + copy + ")");
        }
        project.create(progress.split(1));
        boolean linked = false;
        try {
            project.open(progress.split(1));
            IFolder link = project.getFolder(name);
            link.createLink(location.toUri(), IResource.NONE, progress.split(1));
            linked = true;
            return link;
        } finally {
            if (!linked) {
                project.delete(true, null);
            }
        }
    }

    /** A closed project shows its links only when it is opened. It stays open if it is the folder's. */
    private static boolean reopen(IProject project, String name, Path location) throws CoreException {
        project.open(null);
        if (IPath.fromPath(location).equals(project.getFolder(name).getLocation())) {
            return true;
        }
        project.close(null);
        return false;
    }

    private static Path homeOf(IProject project) {
        return root().getLocation().append(project.getName()).toPath();
    }

    private static IWorkspaceRoot root() {
        return ResourcesPlugin.getWorkspace().getRoot();
    }
}
