package dev.weft.dsl.ide.lsp;

import dev.weft.engine.Language;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.xtext.ide.server.Document;

/** The files that the client has open, and the folders that it works in. */
final class Documents implements Language.TextReader {
    private static final int MAX_FOLDER_DEPTH = 12;
    private static final Pattern UNESCAPED = Pattern.compile("[^\\w/:.%-]+|%(?!\\p{XDigit}{2})");

    private final Map<Path, Open> open = new ConcurrentHashMap<>();
    private final List<Path> folders = new ArrayList<>();

    /** The client knows a file by its own spelling of the URI. */
    record Open(String uri, Path file, Document document) {
        String text() {
            return document.getContents();
        }

        Positions positions() {
            return new Positions(text());
        }
    }

    /** A document that is no file, such as a new one, lies in the working folder as far as its imports go. */
    static Path pathOf(String uri) {
        try {
            return Path.of(URI.create(strict(uri))).normalize();
        } catch (IllegalArgumentException | java.nio.file.FileSystemNotFoundException e) {
            return Path.of(uri.replaceAll("\\W", "_") + ".weft").toAbsolutePath();
        }
    }

    /** Clients differ in what they escape, and some name the local host. */
    private static String strict(String uri) {
        return UNESCAPED
                .matcher(uri.replaceFirst("(?i)^file://localhost/", "file:///"))
                .replaceAll(found ->
                        HexFormat.of().withPrefix("%").formatHex(found.group().getBytes(StandardCharsets.UTF_8)));
    }

    void addFolder(String uri) {
        folders.add(pathOf(uri));
    }

    void open(TextDocumentItem item) {
        Path file = pathOf(item.getUri());
        open.put(file, new Open(item.getUri(), file, new Document(item.getVersion(), item.getText(), false)));
    }

    void change(String uri, List<TextDocumentContentChangeEvent> changes) {
        for (TextDocumentContentChangeEvent change : changes) {
            open.computeIfPresent(pathOf(uri), (file, old) -> {
                Positions positions = old.positions();
                Range range = change.getRange() == null ? null : positions.range(positions.span(change.getRange()));
                return new Open(
                        uri,
                        file,
                        old.document()
                                .applyTextDocumentChanges(
                                        List.of(new TextDocumentContentChangeEvent(range, change.getText()))));
            });
        }
    }

    void close(String uri) {
        open.remove(pathOf(uri));
    }

    List<Open> all() {
        return List.copyOf(open.values());
    }

    /** A file as the client has it, or else as the disk has it; empty if neither does. */
    Open get(Path file) {
        Open known = open.get(file);
        if (known != null) {
            return known;
        }
        String text;
        try {
            text = TextFiles.read(file);
        } catch (IOException | ModelException e) {
            text = "";
        }
        return new Open(file.toUri().toString(), file, new Document(0, text, false));
    }

    @Override
    public String read(Path file) throws IOException {
        Open known = open.get(file);
        return known == null ? TextFiles.read(file) : known.text();
    }

    /** Where uses of a name are looked for: the open files, the client's folders, or without one the file's own. */
    Set<Path> searched(Path from) {
        Set<Path> files = new TreeSet<>(open.keySet());
        folders.forEach(folder -> collect(folder.toFile(), MAX_FOLDER_DEPTH, files));
        collect(from.getParent().toFile(), 0, files);
        return files;
    }

    private static void collect(java.io.File folder, int depth, Set<Path> files) {
        for (java.io.File entry :
                Objects.requireNonNullElse(folder.listFiles(each -> !each.isHidden()), new java.io.File[0])) {
            if (entry.getName().endsWith(".weft")) {
                files.add(entry.toPath());
            } else if (depth > 0 && entry.isDirectory() && !Files.isSymbolicLink(entry.toPath())) {
                collect(entry, depth - 1, files);
            }
        }
    }
}
