package dev.weft.cli;

import static dev.weft.cli.Terminal.weft;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.Datasets;
import dev.weft.dsl.WeftLanguage;
import dev.weft.dsl.ide.text.Formatter;
import dev.weft.engine.Extensions;
import dev.weft.engine.Language;
import dev.weft.engine.elaborate.Elaboration;
import dev.weft.engine.elaborate.ImportedKernels;
import dev.weft.engine.elaborate.InputFiles;
import dev.weft.engine.family.Workload;
import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static final Extensions EXTENSIONS = Extensions.onClassPath();
    private static final String GRAPH = """
            digraph {
              x [opcode=LD]; sum [opcode=add]; 3 [opcode=mac]; y [opcode=store];
              x -> { sum 3 }; sum -> sum [distance=1]; sum -> y; y -> x [kind=order, distance=2];
            }
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static JsonObject json(Terminal terminal) {
        return JsonParser.parseString(terminal.out()).getAsJsonObject();
    }

    private static JsonElement mapping(Object... arguments) {
        Terminal terminal = weft(arguments);
        assertEquals(0, terminal.status(), terminal.err());
        return json(terminal).getAsJsonArray("results").get(0).getAsJsonObject().get("mapping");
    }

    private static DataflowGraph readBack(String text) {
        Diagnostics warnings = new Diagnostics();
        Language.Loader loader = new WeftLanguage().newLoader(Map.of(), file -> text, (file, name) -> Optional.empty());
        Elaboration elaboration = new Elaboration(
                EXTENSIONS,
                new InputFiles(EXTENSIONS, warnings, file -> {}),
                new ImportedKernels(loader, warnings),
                Set.of());
        Value.Instance kernel = new Value.Instance(
                loader.load(Path.of("k.weft")).getDeclarations().get(0), List.of(), Location.startOf("k.weft"));
        return ((Workload.Graph) elaboration.kernel(kernel)).graph();
    }

    private static List<List<Object>> nodes(DataflowGraph graph) {
        return graph.operations().stream()
                .map(node -> List.<Object>of(node.name(), node.opcode(), node.hasResult()))
                .toList();
    }

    private static void assertReadsBack(Path file) throws IOException {
        DataflowGraph original = GraphReading.of(EXTENSIONS.graphFormat(file).orElseThrow(), file)
                .graph();
        String text = weft("import", file).out();
        DataflowGraph copy = readBack(text);

        assertEquals(nodes(original), nodes(copy), text);
        assertEquals(original.edges(), copy.edges(), text);
        DataflowGraph named = readBack("kernel k from \"" + file.toAbsolutePath() + "\";");
        assertEquals(nodes(original), nodes(named));
        assertEquals(original.edges(), named.edges());
        assertEquals(List.of(), Formatter.format(file, text), text);
    }

    @Test
    void printsAGraphAsAKernel() throws IOException {
        assertEquals(new Terminal(0, """
                kernel _2_taps is graph {
                  x: load;
                  sum: add;
                  "3": "mac";
                  y: store;

                  x -> sum, "3";
                  sum -> sum distance 1;
                  sum -> y;
                  y before x distance 2;
                }
                """, ""), weft("import", write("2-taps.dot", GRAPH)));
    }

    @Test
    void theTextMapsAsTheFileDoes() throws IOException {
        Path graph = write("g.dot", GRAPH);
        Path text = write("k.weft", weft("import", graph).out());

        assertEquals(mapping("map", graph, "--json"), mapping("map", text, "--json"));
        assertEquals(
                mapping("map", graph, "--on", "CrossbarMesh(2, 2)", "--json"),
                mapping("map", text, "--on", "CrossbarMesh(2, 2)", "--json"));
    }

    @Test
    void anyNameReadsBack() throws IOException {
        assertReadsBack(write("if.dot", """
                digraph { node [opcode="a \\"b\\""]
                  in -> before -> distance -> "graph" -> kernel -> "" -> "\\"\\"" -> "a\\\\" -> "x\ty
                z" -> "// ++ {" -> größe -> 1.5 -> "a.b[0]" -> e1 -> i32 [distance=1]
                  before -> before [kind=order, distance=1000] in -> { 1 2 3 4 5 6 7 8 }
                }
                """));
    }

    @Test
    void everyPublicGraphReadsBack() throws IOException {
        for (String name : List.of("cgra-mapper", "elastic", "express", "morpher", "pillars")) {
            try (Stream<Path> files = Files.walk(Datasets.folder(name))) {
                List<Path> graphs = files.filter(
                                file -> EXTENSIONS.graphFormat(file).isPresent())
                        .toList();
                assertFalse(graphs.isEmpty());
                for (Path graph : graphs) {
                    assertReadsBack(graph);
                }
            }
        }
    }

    @Test
    void warningsStayOutOfTheText() throws IOException {
        Path file = write("g.dot", "digraph { add1 -> add1 }");
        Terminal plain = weft("import", file, "--design", "loop");
        JsonObject document = json(weft("import", file, "--design", "loop", "--json"));

        assertEquals("kernel loop is graph {\n  add1: add;\n\n  add1 -> add1 distance 1;\n}\n", plain.out());
        assertTrue(plain.err().startsWith(file + ":1:11: warning: "), plain.err());
        assertEquals(plain.out(), document.get("text").getAsString());
        assertEquals(1, document.getAsJsonArray("diagnostics").size());
    }

    @Test
    void picksOneFunctionOfACFile() throws IOException {
        Path file = write("two.c", "int first(void) { return 1; } int second(void) { return 2; }");
        String picked = weft("import", file, "--design", "second").out();
        Terminal misspelt = weft("import", file, "--design", "secont");

        assertTrue(picked.startsWith("kernel second(") && !picked.contains("first"), picked);
        assertEquals(List.of(2, ""), List.of(misspelt.status(), misspelt.out()));
        assertTrue(misspelt.err().contains("did you mean `second`?"), misspelt.err());
    }

    @Test
    void aFaultPrintsNoText() throws IOException {
        for (Path file : List.of(write("g.dot", "digraph { a -"), write("g.xml", "<DFG>"), write("g.txt", "1"))) {
            Terminal terminal = weft("import", file);

            assertEquals(List.of(1, ""), List.of(terminal.status(), terminal.out()));
            assertTrue(terminal.err().matches("\\Q" + file + "\\E:1:\\d+: error: .*\\R"), terminal.err());
        }
        assertEquals(2, weft("import", folder.resolve("absent.dot")).status());
    }
}
