package dev.weft.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.dsl.ide.EditingServices;
import dev.weft.dsl.ide.RenameException;
import dev.weft.engine.format.SourceFormat;
import dev.weft.engine.format.Translation;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.ArrayFamily;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A translated file stands wherever Weft text may, and keeps its own places. */
class SourceFormatTest {
    private static final String RAMP =
            "}\nfor i in 0..<n { y[i] = 6 / (i - gap); }\n" + "kernel ramp(n, gap = -1, out y: i32[n]) {\n";
    private static final Extensions EXTENSIONS =
            new Extensions(List.of(new ArrayFamily()), List.of(), List.of(new UpsideDown()), List.of());

    @TempDir
    Path folder;

    /** Weft text with its last line first. */
    private static final class UpsideDown implements SourceFormat {
        @Override
        public List<String> extensions() {
            return List.of("up");
        }

        @Override
        public Translation translate(Path file, Diagnostics warnings) throws IOException {
            List<String> lines = new ArrayList<>(Files.readAllLines(file));
            Collections.reverse(lines);
            return new Translation(
                    String.join("\n", lines),
                    IntStream.range(0, lines.size())
                            .mapToObj(line -> new Location(file.toString(), lines.size() - line, 1))
                            .toList(),
                    List.of(file.resolveSibling("included")));
        }
    }

    private Request request(String name, String text) throws IOException {
        return new Request(Request.Stage.RUN, List.of(Files.writeString(folder.resolve(name), text)));
    }

    private static Outcome run(Request request) {
        return new Flow(new WeftLanguage(), EXTENSIONS).run(request);
    }

    private static String output(Request request) {
        Outcome outcome = run(request);
        assertEquals(List.of(), outcome.diagnostics());
        assertTrue(outcome.results().get(0).verified());
        return Workspace.output(outcome.results().get(0), "y");
    }

    @Test
    void runsAsAPathAnImportAndAKernel() throws IOException {
        assertEquals("6 3 2", output(request("a.up", RAMP).withParameters(Map.of("n", "3"))));
        assertEquals("6 3", output(request("b.weft", "import \"a.up\"; design D { run ramp(2) on Mesh; }")));
        assertEquals("6 3", output(request("c.weft", "kernel k from \"a.up\"; design D { run k(n = 2) on Mesh; }")));
        assertEquals(
                "3 2",
                output(request("d.weft", "kernel k(gap, n = 2) from \"a.up\"; design D { run k(-2) on Mesh; }")));
    }

    @Test
    void warnsOfASizeThatItAssumes() throws IOException {
        Outcome outcome = run(request("a.up", RAMP));
        assertEquals(16, outcome.results().get(0).outputs().get("y").size());
        assertTrue(outcome.diagnostics().get(0).toString().contains("a.up:3:1: warning: `n` has no value"));
    }

    @Test
    void givesTheArchitecture() throws IOException {
        request("hardware.up", "architecture A(size = 3) extends Mesh(rows = size, cols = 2) {}");
        Request request = request("a.up", RAMP).withParameters(Map.of("n", "3"));
        String file = folder.resolve("hardware.up").toString();
        Map.of(file, 6L, file + ":A(2)", 4L)
                .forEach((name, pes) -> assertEquals(
                        pes,
                        Workspace.metric(
                                run(request.withArchitecture(name)).results().get(0), "pes")));
    }

    @Test
    void locatesFaultsInTheFileAndNamesWhatItNeeds() throws IOException {
        request("a.up", RAMP);
        Outcome outcome = run(request("b.weft", "kernel k from \"a.up\"; design D { run k(4, 1) on Mesh; }"));
        assertEquals(
                new Location(folder.resolve("a.up").toString(), 2, 1),
                outcome.diagnostics().get(0).location());
        assertTrue(outcome.files().containsAll(List.of(folder.resolve("a.up"), folder.resolve("included"))));
    }

    @Test
    void servesTheEditorButIsNeverEdited() throws IOException {
        request("a.up", RAMP);
        EditingServices services = new EditingServices(EXTENSIONS, TextFiles::read);
        Path file = folder.resolve("b.weft");
        String text = "import \"a.up\"; design D { run ramp(2) on Mesh; }";
        int use = text.indexOf("ramp") + 1;
        assertEquals(List.of(), services.problems(file, text, Cancellation.NEVER));
        assertTrue(services.definition(file, text, use).isPresent());
        assertThrows(RenameException.class, () -> services.rename(file, text, use, "other", List.of()));
    }
}
