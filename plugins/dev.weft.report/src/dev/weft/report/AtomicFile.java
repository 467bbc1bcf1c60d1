package dev.weft.report;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that it appears whole or not at all. */
public final class AtomicFile {
    /** Gives a file's contents. */
    public interface Contents<T> {
        void writeTo(T out) throws IOException;
    }

    private AtomicFile() {}

    /** In UTF-8. */
    public static void writeText(Path file, Contents<Writer> contents) throws IOException {
        write(file, stream -> {
            try (Writer out = new java.io.BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
                contents.writeTo(out);
            }
        });
    }

    /** Makes the folders that are missing. */
    public static void write(Path file, Contents<OutputStream> contents) throws IOException {
        Path draft = file.toAbsolutePath()
                .resolveSibling(
                        "." + file.getFileName() + "." + ProcessHandle.current().pid());
        if (!Files.isDirectory(draft.getParent())) {
            Files.createDirectories(draft.getParent());
        }
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                contents.writeTo(out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
