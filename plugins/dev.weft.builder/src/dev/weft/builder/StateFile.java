package dev.weft.builder;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;

/**
 * Keeps a record for each file across restarts. It is a cache: losing it costs a build.
 *
 * @param installed the bundles. What others have written is dropped, as results may differ now.
 */
record StateFile<T>(Path path, List<String> installed, Class<T> type) {
    private static final Gson GSON =
            new GsonBuilder().serializeSpecialFloatingPointValues().create();

    private record Stored(List<String> installed, Map<String, JsonElement> records) {}

    Map<IFile, T> read() {
        IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
        Map<IFile, T> records = new LinkedHashMap<>();
        try {
            Stored stored = GSON.fromJson(Files.readString(path), Stored.class);
            if (stored != null && installed.equals(stored.installed())) {
                stored.records()
                        .forEach((file, json) ->
                                records.put(root.getFile(IPath.fromPortableString(file)), GSON.fromJson(json, type)));
            }
        } catch (IOException | JsonParseException e) {
            records.clear();
        }
        return records;
    }

    synchronized void write(Map<IFile, T> records) {
        Map<String, JsonElement> byPath = new LinkedHashMap<>();
        records.forEach((file, value) -> byPath.put(file.getFullPath().toPortableString(), GSON.toJsonTree(value)));
        try {
            Path draft = path.resolveSibling(path.getFileName() + ".new");
            Files.writeString(draft, GSON.toJson(new Stored(installed, byPath)));
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            ILog.get().warn("Cannot save the state of the build", e);
        }
    }
}
