package dev.weft.formats.tasks;

import dev.weft.engine.Language;
import dev.weft.engine.format.Spelling;
import dev.weft.engine.format.Translation;
import dev.weft.kernel.graph.TaskGraph;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes tasks or cores and their edges as a kernel, and remembers where each line came from. */
final class TaskText {
    private final Location start;
    private final List<String> lines = new ArrayList<>();
    private final List<Location> origins = new ArrayList<>();
    private int nodes;
    private int edges;
    private long characters;

    TaskText(Path file) {
        start = Location.startOf(file.toString());
        add("kernel " + Spelling.plain(Spelling.stem(file)) + " is graph {", start);
    }

    /** The kind comes with its arguments, if it has any. */
    void node(String name, String kind, Location origin) {
        TaskGraph.requireRoom(nodes++, TaskGraph.MAX_NODES, "nodes", origin);
        add("  " + Spelling.quotedIfNeeded(name) + ": " + kind + ";", origin);
    }

    void edge(String from, String to, Number weight, Location origin) {
        TaskGraph.requireRoom(edges++, TaskGraph.MAX_FLOWS, "edges", origin);
        BigDecimal exact = TaskGraph.weightOf(weight.doubleValue(), () -> origin);
        add(
                "  " + Spelling.quotedIfNeeded(from) + " -> " + Spelling.quotedIfNeeded(to) + " weight "
                        + exact.toPlainString() + ";",
                origin);
    }

    void gap() {
        add("", start);
    }

    Translation finish() {
        add("}", start);
        return new Translation(String.join("\n", lines) + "\n", origins);
    }

    private void add(String line, Location origin) {
        characters += line.length() + 1;
        if (characters > Language.MAX_CHARACTERS) {
            throw new ModelException(
                    origin,
                    "as Weft text this graph has more than " + Language.MAX_CHARACTERS
                            + " characters, which is the limit");
        }
        lines.add(line);
        origins.add(origin);
    }
}
