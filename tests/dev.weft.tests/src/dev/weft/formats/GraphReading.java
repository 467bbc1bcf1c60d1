package dev.weft.formats;

import dev.weft.engine.format.GraphFormat;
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

/** What came of reading a graph, in forms that are short to compare. */
public record GraphReading(DataflowGraph graph, List<Diagnostic> warnings) {
    public static GraphReading of(GraphFormat format, Path file) throws IOException {
        Diagnostics warnings = new Diagnostics();
        return new GraphReading(format.read(file, warnings), warnings.all());
    }

    public static GraphReading read(GraphFormat format, String text) throws IOException {
        Path file = Files.createTempFile("graph", null);
        try {
            return of(format, Files.writeString(file, text));
        } finally {
            Files.delete(file);
        }
    }

    public String each(Function<Operation, Object> property) {
        return graph.operations().stream().map(property).map(Object::toString).collect(Collectors.joining(" "));
    }

    public String edges() {
        return edges(edge -> true);
    }

    public String carried() {
        return edges(edge -> edge.distance() > 0);
    }

    /** Writes {@code a>b}, {@code a~b} for an ordering edge, and {@code a>b@2} for a distance of 2. */
    private String edges(Predicate<Edge> wanted) {
        return graph.edges().stream()
                .filter(wanted)
                .map(edge -> graph.operation(edge.from()).name()
                        + (edge.carriesValue() ? ">" : "~")
                        + graph.operation(edge.to()).name()
                        + (edge.distance() > 0 ? "@" + edge.distance() : ""))
                .collect(Collectors.joining(" "));
    }
}
