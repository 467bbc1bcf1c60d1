package dev.weft.engine.flow;

import dev.weft.engine.UsageException;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import dev.weft.model.syntax.Declaration;
import dev.weft.model.syntax.Model;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the files that the paths of a request stand for. */
final class Targets {
    private Targets() {}

    static Path existing(Path path) {
        if (!Files.exists(path)) {
            throw new UsageException("there is no file or folder " + Wording.quote(path));
        }
        return path.normalize().toString().isEmpty() ? path : path.normalize();
    }

    /**
     * A file itself, or the {@code .weft} files below a folder without hidden ones: its {@code main.weft}, and then the
     * others in the order of their names.
     */
    static List<Path> files(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        Set<Path> found = new TreeSet<>();
        try {
            // The dot makes the walk enter a folder that is given as a symbolic link.
            Path start = path.resolve(".");
            Files.walkFileTree(start, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    return folder.equals(start) || !isHidden(folder)
                            ? FileVisitResult.CONTINUE
                            : FileVisitResult.SKIP_SUBTREE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!isHidden(file) && file.toString().endsWith(".weft")) {
                        found.add(file.normalize());
                    }
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw InputFiles.unreadable(path, e, Location.startOf(path.toString()));
        }
        if (found.isEmpty()) {
            throw new ModelException(Location.startOf(path.toString()), "this folder has no `.weft` file");
        }
        Path main = path.resolve("main.weft").normalize();
        return found.stream()
                .sorted(Comparator.comparing(file -> !file.equals(main)))
                .toList();
    }

    private static boolean isHidden(Path path) {
        return path.getFileName().toString().startsWith(".");
    }

    static <D extends Declaration> List<D> declarations(Model model, Class<D> kind) {
        return model.getDeclarations().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
