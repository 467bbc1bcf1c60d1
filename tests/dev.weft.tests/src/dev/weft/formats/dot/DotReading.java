package dev.weft.formats.dot;

import dev.weft.formats.GraphReading;
import java.io.IOException;
import java.nio.file.Path;

/** Reads DOT for the tests. */
final class DotReading {
    private DotReading() {}

    static GraphReading of(Path file) throws IOException {
        return GraphReading.of(new DotFormat(), file);
    }

    static GraphReading read(String text) throws IOException {
        return GraphReading.read(new DotFormat(), text);
    }

    static GraphReading body(String statements) throws IOException {
        return read("digraph {\n" + statements + "\n}");
    }
}
