package dev.weft.explore.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A folder that stands for the root of another machine's file system, so that relative paths keep their meaning.
 *
 * @param home the other machine's current folder
 */
record Mirror(Path root, Path home) {
    /** A path that is in the mirror already stays as it is. */
    Path copyOf(Path original) {
        if (original.startsWith(root)) {
            return original;
        }
        Path absolute = home.resolve(original).normalize();
        return root.resolve(absolute.getRoot().relativize(absolute));
    }

    /** The other machine's name for a file; any other name is left alone. */
    String originalOf(String name, boolean absolute) {
        Path copy = Path.of(name);
        if (!copy.startsWith(root)) {
            return name;
        }
        Path original = home.getRoot().resolve(root.relativize(copy));
        return (absolute ? original : home.relativize(original)).toString();
    }

    void add(Path original, Path contents) throws IOException {
        Path copy = copyOf(original);
        if (!Files.exists(copy)) {
            Files.createDirectories(copy.getParent());
            Files.copy(contents, copy);
        }
    }
}
