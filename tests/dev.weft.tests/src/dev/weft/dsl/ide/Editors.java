package dev.weft.dsl.ide;

import dev.weft.engine.Extensions;
import dev.weft.model.source.Cancellation;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Files that exist only in editors. In a text, {@code ‸} marks the caret. */
final class Editors {
    static final Path MAIN = Path.of("/project/main.weft");
    static final Path OTHER = Path.of("/project/other.weft");

    private final Map<Path, String> texts = new HashMap<>();
    private final EditingServices services = new EditingServices(Extensions.onClassPath(), file -> {
        if (!texts.containsKey(file)) {
            throw new NoSuchFileException(file.toString());
        }
        return texts.get(file);
    });
    private int caret;

    Editors main(String marked) {
        caret = marked.indexOf('‸');
        texts.put(MAIN, marked.replace("‸", ""));
        return this;
    }

    Editors other(String text) {
        texts.put(OTHER, text);
        return this;
    }

    EditingServices services() {
        return services;
    }

    String text() {
        return texts.get(MAIN);
    }

    String text(Path file) {
        return texts.get(file);
    }

    int caret() {
        return caret;
    }

    Set<Path> files() {
        return texts.keySet();
    }

    List<Problem> problems() {
        return services.problems(MAIN, text(), Cancellation.NEVER);
    }

    Editors apply(List<Edit> edits) {
        edits.stream()
                .collect(Collectors.groupingBy(Edit::file))
                .forEach((file, own) -> texts.put(file, Edit.apply(texts.get(file), own)));
        return this;
    }

    /** A place as its file's name, its line and its column. */
    String describe(FileSpan place) {
        String before = texts.get(place.file()).substring(0, place.span().start());
        return place.file().getFileName().toString().replace(".weft", ":") + before.split("\n", -1).length + ":"
                + (before.length() - before.lastIndexOf('\n'));
    }
}
