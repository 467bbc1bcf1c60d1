package dev.weft.formats.dot;

import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What came of reading a DOT file, in forms that are short to compare. */
record DotReading(DataflowGraph graph, List<Diagnostic> warnings) {
    static DotReading of(Path file) throws IOException {
        Diagnostics warnings = new Diagnostics();
        return new DotReading(new DotFormat().read(file, warnings), warnings.all());
    }

    static DotReading read(String text) throws IOException {
        Path file = Files.createTempFile("graph", ".dot");
        try {
            return of(Files.writeString(file, text));
        } finally {
            Files.delete(file);
        }
    }

    static DotReading body(String statements) throws IOException {
        return read("digraph {\n" + statements + "\n}");
    }

    String each(Function<Operation, Object> property) {
        return graph.operations().stream().map(property).map(Object::toString).collect(Collectors.joining(" "));
    }

    String edges() {
        return edges(edge -> true);
    }

    String carried() {
        return edges(edge -> edge.distance() > 0);
    }

    /** Writes {@code a>b}, and {@code a>b@2} for a distance of 2. */
    private String edges(Predicate<Edge> wanted) {
        return graph.edges().stream()
                .filter(wanted)
                .map(edge -> graph.operation(edge.from()).name() + ">"
                        + graph.operation(edge.to()).name() + (edge.distance() > 0 ? "@" + edge.distance() : ""))
                .collect(Collectors.joining(" "));
    }
}
