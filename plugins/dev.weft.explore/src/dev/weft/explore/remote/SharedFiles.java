package dev.weft.explore.remote;

import dev.weft.engine.UsageException;
import dev.weft.model.source.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Copies each file once, as it is first read, so that saving it during a study changes nothing on the cluster. */
final class SharedFiles {
    private final Cluster cluster;
    private final Map<Path, Path> copies = new HashMap<>();
    private Path folder;

    SharedFiles(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Passes over what is missing, which the flow reports, and a pipe, which a copy would use up. */
    synchronized void add(Path file) {
        if (copies.containsKey(file) || !Files.isRegularFile(file) || !Files.isReadable(file)) {
            return;
        }
        try {
            if (folder == null) {
                folder = Files.createTempDirectory("weft-shared");
                folder.toFile().deleteOnExit();
            }
            Path copy = folder.resolve("input-" + copies.size());
            copy.toFile().deleteOnExit();
            copies.put(file, Files.copy(file, copy));
            cluster.share(copy);
        } catch (IOException e) {
            throw new UsageException(
                    "cannot copy " + Wording.quote(file) + " to the temporary folder: " + Wording.reason(e));
        }
    }

    /** Shares those files that are new, and gives the name of each one's copy. */
    synchronized Map<String, String> namesOf(Collection<Path> files) {
        Map<String, String> names = new TreeMap<>();
        for (Path file : files) {
            add(file);
            if (copies.containsKey(file)) {
                names.put(file.toString(), copies.get(file).getFileName().toString());
            }
        }
        return names;
    }
}
