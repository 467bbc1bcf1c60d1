package dev.weft.builder;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;

/** The records of all built files in the workspace, kept across restarts. It is a cache: losing it costs a build. */
final class BuildState {
    private record Stored(List<String> installed, Map<String, BuildRecord> records) {}

    private final Path store;
    private final List<String> installed;
    private final Map<String, BuildRecord> records = new TreeMap<>();
    private boolean changed;

    /** Records that other bundles than the {@code installed} ones made are dropped, as results may differ now. */
    BuildState(Path store, List<String> installed) {
        this.store = store;
        this.installed = installed;
        try {
            Stored stored = new Gson().fromJson(Files.readString(store), Stored.class);
            if (stored != null && installed.equals(stored.installed())) {
                records.putAll(stored.records());
            }
        } catch (IOException | JsonParseException e) {
            // With no records, everything is built again.
        }
    }

    synchronized Map<IFile, BuildRecord> records() {
        Map<IFile, BuildRecord> byFile = new LinkedHashMap<>();
        records.forEach((path, built) ->
                byFile.put(ResourcesPlugin.getWorkspace().getRoot().getFile(IPath.fromPortableString(path)), built));
        return byFile;
    }

    synchronized boolean isCurrent(IFile file) {
        BuildRecord built = records.get(key(file));
        return built != null && built.isCurrent(file.getLocation().toPath());
    }

    synchronized void put(IFile file, BuildRecord built) {
        records.put(key(file), built);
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
        if (!changed) {
            return;
        }
        try {
            Path draft = store.resolveSibling(store.getFileName() + ".new");
            Files.writeString(draft, new Gson().toJson(new Stored(installed, records)));
            Files.move(draft, store, StandardCopyOption.ATOMIC_MOVE);
            changed = false;
        } catch (IOException e) {
            ILog.get().warn("Cannot save the state of the build", e);
        }
    }

    private void forget(IFile file) {
        records.remove(key(file));
        changed = true;
    }

    private static String key(IFile file) {
        return file.getFullPath().toPortableString();
    }
}
