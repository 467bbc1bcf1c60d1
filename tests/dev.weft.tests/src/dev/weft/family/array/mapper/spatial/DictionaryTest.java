package dev.weft.family.array.mapper.spatial;

import static dev.weft.family.array.mapper.spatial.Layouts.SQUARES;
import static dev.weft.family.array.mapper.spatial.Layouts.design;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.cli.Main;
import dev.weft.engine.Request;
import dev.weft.engine.family.TextSource;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.mapper.spatial.pattern.DictionaryFile;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Location;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryTest {
    private static final String HEAD = "weft dictionary 1\nlinks one_hop\ngraph g 0123456789abcdef\n";
    private static final String PAIR = "kernel k is graph { a: add; b: add; a -> b; }";

    @TempDir
    Path folder;

    private Outcome run(Request.Stage stage, String kernel, String links, String members) throws IOException {
        Path file = Files.writeString(
                folder.resolve("use.weft"),
                design(
                        kernel,
                        "links " + links + ";",
                        "mapper = astar; dictionary = \"one_hop.dictionary\"; " + members));
        return Workspace.run(new Request(stage, List.of(file)));
    }

    private Path save(String text) throws IOException {
        return Files.writeString(folder.resolve("one_hop.dictionary"), text);
    }

    private long arrangements(String kernel, String members) throws IOException {
        Outcome outcome = run(Request.Stage.RUN, kernel, "one_hop", "count_layouts = true; " + members);
        assertEquals(List.of(), outcome.diagnostics());
        return Workspace.metric(outcome.results().get(0), "arrangements");
    }

    private static String weft(int status, String... arguments) {
        StringWriter text = new StringWriter();
        assertEquals(status, Main.run(new PrintWriter(text), new PrintWriter(text), arguments), text::toString);
        return text.toString();
    }

    @Test
    void itIsTrainedInspectedAndUsed() throws IOException {
        Path designs =
                Files.writeString(folder.resolve("train.weft"), design(SQUARES, "grid 6, 6 of P; links one_hop;", ""));
        Path file = folder.resolve("one_hop.dictionary");
        assertEquals(
                file.toString(),
                weft(0, "train", designs.toString(), "--runs", "5", "--out", folder.toString())
                        .strip());

        // Five runs, each with 16 edges and 4 squares.
        String summary = weft(0, "inspect", file.toString());
        assertTrue(
                summary.matches("(?s)links one_hop.* 100 +Main.* 80 +\\d+ +2 +0-1\n +20 +\\d+ +4 +0-1 0-2 1-3 2-3\n"),
                summary);
        Outcome outcome = run(Request.Stage.RUN, SQUARES, "one_hop", "");
        assertTrue(outcome.results().get(0).verified());
        assertTrue(outcome.files().contains(file.toAbsolutePath()));
        String text = Files.readString(file);
        assertEquals(text, DictionaryFile.write(DictionaryFile.read(new TextSource.Text("file", text))));
    }

    @Test
    void aGraphIsLeftOutOfItsOwnDictionary() throws IOException {
        String chain = "kernel k is graph { c: add; b: add; a: add; a -> b; b -> c; }";
        Path designs = Files.writeString(folder.resolve("train.weft"), """
                architecture A is array { pe P { input_buffers = 4; } grid 9, 9 of P; links one_hop; }
                kernel pair is graph { a: add; b: add; a -> b; }
                kernel chain is graph { x: add; y: add; z: add; x -> y; y -> z; }
                design Pair { run pair on A; mapping { place a at 0, 0; place b at 1, 2; } }
                design Chain { run chain on A; mapping { place x at 0, 0; place y at 0, 1; place z at 0, 2; } }
                """);
        weft(0, "train", designs.toString(), "--runs", "1", "--out", folder.toString());

        // A knight's move has eight images, and a step has four.
        assertEquals(12, arrangements(chain, ""));
        assertEquals(8, arrangements(chain, "leave_one_out = true;"));
        assertEquals(4, arrangements(PAIR, "leave_one_out = true;"));
    }

    /** Each of the four images of the rare step has a quarter of its count. */
    @ParameterizedTest
    @CsvSource({"249, 8", "250, 4"})
    void rareArrangementsAreDropped(int common, int kept) throws IOException {
        save(HEAD + "pattern 0-1\n" + common + " at 0,0 0,1\n1 at 0,0 2,0\nend\n");

        assertEquals(kept, arrangements(PAIR, ""));
    }

    @Test
    void aPatternMayBeNumberedInAnyWayAndAMissingOneFallsBackToEdges() throws IOException {
        save(HEAD + "pattern 0-1 1-2 2-3 3-0 // round the square\r\n\t7 at 5,5  5,6 6, 6 6,5\r\nend");
        String square = "kernel k is graph { a: add; b: add; c: add; d: add; a -> b, c; b -> d; c -> d; }";

        Outcome outcome = run(Request.Stage.RUN, square, "one_hop", "count_layouts = true;");
        assertEquals(8, Workspace.metric(outcome.results().get(0), "leaves"));
        assertEquals(0, Workspace.metric(outcome.results().get(0), "layout_overhead"));
        outcome = run(
                Request.Stage.RUN,
                "kernel k is graph { a: add; b: add; c: add; a -> b, c; b -> c; }",
                "one_hop",
                "count_layouts = true;");
        assertEquals(8 * 8, Workspace.metric(outcome.results().get(0), "leaves"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                       | 1 | is empty
            digraph {}                               | 1 | not a dictionary
            weft dictionary 2;anything               | 1 | has version 2
            weft dictionary 1;links torus            | 2 | `torus` is not
            weft dictionary 1;links mesh;pattern 0-1 | 3 | needs a `graph`
            *pattern 0-1;3 at 0,0 0,1                | 5 | the rest is missing
            *3 at 0,0 0,1;end                        | 4 | needs a `pattern`
            *pattern 0-1;3 at 0,0;end                | 5 | has 2 nodes, but this arrangement places 1
            *pattern 0-1;3 at 0,0 0,0;end            | 5 | two nodes in one cell
            *pattern 0-1;3 at 0,0 0,x;end            | 5 | `0,x` is not a row and a column
            *pattern 0-1;-3 at 0,0 0,1;end           | 5 | a count
            *pattern 0-9;end                         | 4 | 2 to 6 nodes
            *end;end                                 | 5 | after `end`
            """)
    void damageIsLocated(String text, int line, String words) throws IOException {
        Path file = save(text.replace("*", HEAD).replace(';', '\n'));

        Diagnostic error =
                run(Request.Stage.CHECK, PAIR, "one_hop", "").diagnostics().get(0);
        assertTrue(error.isError() && error.message().contains(words), error::toString);
        assertEquals(new Location(file.toString(), line, 1), error.location());
        assertEquals(error.toString(), weft(1, "inspect", file.toString()).strip());
    }

    @Test
    void oneThatIsMissingOrForOtherLinksIsRefusedAtItsSetting() throws IOException {
        Diagnostic missing =
                run(Request.Stage.CHECK, PAIR, "one_hop", "").diagnostics().get(0);
        assertTrue(missing.message().startsWith("cannot read"), missing::toString);

        save(HEAD + "end\n");
        Diagnostic other =
                run(Request.Stage.CHECK, PAIR, "diagonal", "").diagnostics().get(0);
        assertTrue(other.message().contains("is for `links one_hop`, but `A` has `links diagonal`"), other::toString);
        assertEquals(3, other.location().line());
    }

    @Test
    void aStudyNoticesAChangedDictionary() throws IOException {
        Path study = Files.writeString(
                folder.resolve("study.weft"),
                design(PAIR, "links one_hop;", "dictionary = \"one_hop.dictionary\";")
                        + "study S of Main { vary mapper in [astar]; figures = [spare = max(empty_cells)]; }");
        for (int apart = 1; apart <= 2; apart++) {
            save(HEAD + "pattern 0-1\n1 at 0,0 0," + apart + "\nend\n");
            String text = weft(
                    0,
                    "explore",
                    study.toString(),
                    "--store",
                    folder.resolve("store").toString());
            assertTrue(text.contains("spare = " + (apart - 1)), text);
        }
    }
}
