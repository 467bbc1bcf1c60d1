package dev.weft.formats.tasks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.weft.Workspace;
import dev.weft.dsl.WeftLanguage;
import dev.weft.engine.Extensions;
import dev.weft.engine.Flow;
import dev.weft.engine.Request;
import dev.weft.engine.result.Imported;
import dev.weft.family.network.tasks.TaskRuns;
import dev.weft.model.source.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TaskFormatsTest {
    private static final String TRIANGLE = """
            kernel g is graph {
              "0": core;
              "1": core;
              "10": core;

              "10" -> "0" weight 0.5;
              "0" -> "1" weight 70;
              "1" -> "10" weight 1200;
            }
            """;
    private static final String TWO_GRAPHS = """
            @HYPERPERIOD 300
            @TASK_GRAPH 0 {
              PERIOD 300
              TASK src TYPE 4 HOST 0
              TASK filt-r TYPE 1 # a remark
              ARC a0_0 FROM src to filt-r TYPE 1
              HARD_DEADLINE d0_0 ON filt-r AT 300
            }
            @GRAPH 1 {
              TASK src TYPE 0
              TASK x TYPE 0
              TASK y TYPE 0
              ARC a1_0 FROM src TO x TYPE 0
              ARC a1_1 FROM src TO y TYPE 1
            }
            @PROC 0 {
            # type version task_time
              0 0 1e-05
            }
            """;

    @TempDir
    Path folder;

    private Imported imported(String name, String text) throws IOException {
        return new Flow(new WeftLanguage(), Extensions.onClassPath())
                .importFile(Files.writeString(folder.resolve(name), text), Optional.empty());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,weight\r\n10,0,0.50\r\n0,1,70\r\n1,10,1200",
                "10 0 0.5\n0\t1  70\n# a note\n1 10 1.2E3\n",
                "Flows; from the lab\n\nnote;Bandwidth (MB/s);To;From\nx;0,5;0;10\n;70;1.0;0\n;;;\n;1.200,0;10;1\n",
                "a,b,c\n\"10\",\"0\",\".5\"\n0, 1, 70,\n1,10,\"1,200.0\"\n"
            })
    void anEdgeListMayBeSpeltInManyWays(String text) throws IOException {
        assertEquals(Optional.of(TRIANGLE), imported("g.csv", text).text());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "csv|source,target,weight/0,1,5/1,2|3:1|no weight",
                "csv|source,target,weight/0,1,fast|2:5|not a number",
                "csv|source,target,weight/0,1,-2|2:5|from 0 to 1e15",
                "csv|source,target,weight/0,1,nan|2:5|from 0 to 1e15",
                "csv|source,target,weight/0,1,1,5|2:1|more than 3 cells",
                "csv|source,target,weight|1:1|no edges",
                "csv|source,weight/a,70|1:1|needs a `source` and a `target`",
                "csv|0,1,0,2/1,0,3,0|1:1|has 4 cells",
                "tgff|@G 0 {/TASK a TYPE 0|1:1|no closing",
                "tgff|@G 0 {/TASK a TYPE 0/TASK a TYPE 1/}|3:6|already has a task",
                "tgff|@G 0 {/TASK a TYPE 0/ARC x FROM a TO b TYPE 1/}|3:17|no task `b`",
                "tgff|@G 0 {/TASK a TYPE 0/ARC x a b/}|3:1|an arc is written",
                "tgff|@G 0 {/TASK a TYPE 0/TAKS b TYPE 0/}|3:1|found `TAKS`",
                "tgff|@COMMUN_QUANT 0 {/0 1/}/@G 0 {/TASK a/TASK b/ARC x FROM a TO b TYPE 1/}|7:24|no row for the type",
                "tgff|tg_cnt 4|1:1|no tasks"
            })
    void aFaultIsLocated(String ending, String lines, String place, String message) throws IOException {
        Diagnostic error = imported("g." + ending, lines.replace('/', '\n')).outcome().diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElseThrow();
        assertEquals(place, error.location().line() + ":" + error.location().column(), error::toString);
        assertTrue(error.message().contains(message), error::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "@COMMUN_QUANT 0 {/0 4E3/1 25/},4000,25,0",
        "@COMMUN 0 {/# price/1/#-----/# type version time size/0 0 9 6.5/1 0 9 8/},6.5,8,1",
        "'',0,1,1"
    })
    void anArcWeighsWhatItsTableSays(String table, String first, String second, int warnings) throws IOException {
        Imported imported = imported("g.tgff", TWO_GRAPHS + table.replace('/', '\n'));
        assertEquals(
                List.of(
                        "\"g0.src\" -> \"g0.filt-r\" weight " + second + ";",
                        "\"g1.src\" -> \"g1.x\" weight " + first + ";",
                        "\"g1.src\" -> \"g1.y\" weight " + second + ";"),
                imported.text()
                        .orElseThrow()
                        .lines()
                        .filter(line -> line.contains("->"))
                        .map(String::strip)
                        .toList());
        assertEquals(warnings, imported.outcome().diagnostics().size());
    }

    @Test
    void theFileItsImportedTextAndAKernelFromItRunAlike() throws IOException {
        String text = imported("g.tgff", TWO_GRAPHS + "@COMMUN_QUANT 0 {\n0 40\n1 25\n}")
                .text()
                .orElseThrow();
        JsonObject direct = map(folder.resolve("g.tgff"));
        assertEquals(2, direct.getAsJsonArray("applications").size());
        assertEquals(
                direct.get("mapping"),
                map(Files.writeString(folder.resolve("g.weft"), text)).get("mapping"));
        assertEquals(
                direct.get("mapping"),
                map(Files.writeString(
                                folder.resolve("d.weft"), "kernel k from \"g.tgff\"; design D { run k on FittedNoc; }"))
                        .get("mapping"));
    }

    @Test
    void namesThatLookAlikeGetAWarning() throws IOException {
        assertEquals(
                List.of("`Scan` and `scan` are taken as two cores"),
                imported("g.csv", "scan,pad,1\npad,Scan,2").outcome().diagnostics().stream()
                        .map(Diagnostic::message)
                        .toList());
    }

    private static JsonObject map(Path file) {
        return TaskRuns.verified(Workspace.run(new Request(Request.Stage.MAP, List.of(file))));
    }
}
