package dev.weft.builder;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;

/** Finds the files that are built. */
public final class WeftFiles {
    static final String ENDING = ".weft";

    private WeftFiles() {}

    public static boolean isSource(IFile file) {
        return file.getName().endsWith(ENDING) && file.getLocation() != null;
    }

    /** The {@code .weft} files on disk below a folder, without hidden ones, as on the command line, or derived ones. */
    public static List<IFile> below(IContainer folder) throws CoreException {
        List<IFile> found = new ArrayList<>();
        for (IResource member : folder.members(IContainer.EXCLUDE_DERIVED)) {
            if (member.getName().startsWith(".") && !member.isLinked()) {
                continue;
            }
            if (member instanceof IContainer inner) {
                found.addAll(below(inner));
            } else if (member instanceof IFile file && isSource(file)) {
                found.add(file);
            }
        }
        return found;
    }
}
