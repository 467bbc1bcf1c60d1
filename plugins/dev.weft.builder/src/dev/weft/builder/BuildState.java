package dev.weft.builder;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;

/** The records of all built files in the workspace, kept across restarts. It is a cache: losing it costs a build. */
final class BuildState {
    private final StateFile<BuildRecord> store;
    private final Map<IFile, BuildRecord> records;
    private boolean changed;

    BuildState(StateFile<BuildRecord> store) {
        this.store = store;
        records = store.read();
    }

    synchronized Map<IFile, BuildRecord> records() {
        return new LinkedHashMap<>(records);
    }

    synchronized boolean isCurrent(IFile file) {
        BuildRecord built = records.get(file);
        return built != null && built.isCurrent(file.getLocation().toPath());
    }

    synchronized void put(IFile file, BuildRecord built) {
        records.put(file, built);
        changed = true;
    }

    /** Forgets all of a project's files but these. */
    synchronized void retain(IProject project, List<IFile> kept) {
        records().keySet().stream()
                .filter(file -> file.getProject().equals(project) && !kept.contains(file))
                .forEach(this::forget);
    }

    /** Forgets the files of projects that are no longer built, and says whether there were any. */
    synchronized boolean forgetAbandoned() throws CoreException {
        int before = records.size();
        for (IFile file : records().keySet()) {
            if (!WeftNature.isOn(file.getProject())) {
                forget(file);
            }
        }
        return records.size() < before;
    }

    synchronized void save() {
        if (changed) {
            store.write(records);
            changed = false;
        }
    }

    private void forget(IFile file) {
        records.remove(file);
        changed = true;
    }
}
