package dev.weft.builder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;

/** A project's derived folder, with a JSON document and the images of each design that has a result. */
final class ResultFolder {
    private static final String NAME = "weft-results";

    private ResultFolder() {}

    static IFile document(IFile source, DesignReport report) {
        return file(source, report, ".json");
    }

    static IFile image(IFile source, DesignReport report, int index) {
        return file(source, report, ".image" + (index + 1) + ".png");
    }

    /** The document, and then the images. */
    static List<IFile> files(IFile source, DesignReport report) {
        return Stream.concat(
                        Stream.of(document(source, report)),
                        IntStream.range(0, report.figures().images().size())
                                .mapToObj(index -> image(source, report, index)))
                .toList();
    }

    private static IFile file(IFile source, DesignReport report, String ending) {
        return of(source.getProject())
                .getFolder(source.getProjectRelativePath())
                .getFile(report.design() + (report.isAsWritten() ? "" : ".launch") + ending);
    }

    /** Moves a draft into its place. The caller holds the workspace's rule. */
    static void install(Path draft, IFile document) throws CoreException {
        create(document.getParent());
        try {
            Path target = document.getLocation().toPath();
            Files.createDirectories(target.getParent());
            Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw new CoreException(Status.error("Cannot write " + document.getFullPath(), e));
        }
        document.refreshLocal(IResource.DEPTH_ZERO, null);
        document.setDerived(true, null);
    }

    /** Deletes the derived files that no result stands for, and the folders that this leaves empty. */
    static void prune(IProject project) throws CoreException {
        IFolder folder = of(project);
        if (folder.exists()) {
            Set<IResource> wanted = new HashSet<>();
            for (IFile source : BuilderPlugin.get().results().files()) {
                Results.of(source).stream()
                        .filter(report -> !report.figures().metrics().isEmpty())
                        .forEach(report -> wanted.addAll(files(source, report)));
            }
            prune(folder, wanted);
        }
    }

    private static void prune(IResource resource, Set<IResource> wanted) throws CoreException {
        if (resource instanceof IFolder folder) {
            for (IResource member : folder.members()) {
                prune(member, wanted);
            }
            if (folder.members().length > 0) {
                return;
            }
        }
        if (resource.isDerived() && !wanted.contains(resource)) {
            resource.delete(true, null);
        }
    }

    /** A folder of the user's that has the name is left alone. */
    private static IFolder of(IProject project) {
        String name = NAME;
        for (int copy = 2; isUsers(project.findMember(name)); copy++) {
            name = NAME + "-" + copy;
        }
        return project.getFolder(name);
    }

    private static boolean isUsers(IResource found) {
        return found != null && !(found instanceof IFolder && found.isDerived() && !found.isLinked());
    }

    private static void create(IContainer container) throws CoreException {
        if (container instanceof IFolder folder && !folder.exists()) {
            create(folder.getParent());
            folder.create(IResource.FORCE | IResource.DERIVED, true, null);
        }
    }
}
