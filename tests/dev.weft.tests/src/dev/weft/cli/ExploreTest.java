package dev.weft.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.Datasets;
import dev.weft.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExploreTest {
    /** The front is rows 0 and 2. Row 3 was never measured. */
    private static final String TABLE = """
            knob_a,knob_b,time,logic,guess
            1,low,8,10,1
            2,low,9,20,1
            3,high,2,40,4
            4,high,,50,4
            """;

    @TempDir
    Path folder;

    private Terminal explore(Object... arguments) {
        return Terminal.weft(
                Stream.concat(Stream.of("explore", "--store", folder.resolve("store")), Stream.of(arguments))
                        .toArray());
    }

    private static JsonObject study(Terminal terminal) {
        assertEquals(0, terminal.status(), terminal::err);
        return JsonParser.parseString(terminal.out())
                .getAsJsonObject()
                .getAsJsonArray("studies")
                .get(0)
                .getAsJsonObject();
    }

    private static List<JsonObject> points(JsonObject study) {
        return study.getAsJsonArray("points").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<Integer> frontRows(JsonObject study) {
        return points(study).stream()
                .filter(point -> point.get("pareto").getAsBoolean())
                .map(point -> point.getAsJsonObject("parameters").get("row").getAsInt())
                .sorted()
                .toList();
    }

    private Path table() throws IOException {
        return Files.writeString(folder.resolve("small.csv"), TABLE);
    }

    @Test
    void theFirstStepsStudyGivesEveryFile() throws IOException {
        Path out = folder.resolve("out");
        Terminal terminal = explore(
                Workspace.ROOT.resolve("examples/first-steps"),
                "--set",
                "style=crossbar",
                "--jobs",
                1,
                "--json",
                "--out",
                out);
        JsonObject study = study(terminal);
        assertEquals("Sizes", study.get("study").getAsString());
        assertEquals(
                List.of(4, 9, 16, 25, 36),
                points(study).stream()
                        .map(point ->
                                point.getAsJsonObject("metrics").get("pes").getAsInt())
                        .toList());
        assertEquals(
                "{\"size\":2,\"style\":\"crossbar\"}",
                points(study).get(0).get("parameters").toString());
        assertTrue(
                terminal.err().matches("(?s)Sizes: 0 of 5 designs.*Sizes: . of 5 designs, about .* remaining.*"),
                terminal::err);
        assertEquals(terminal.out(), Files.readString(out.resolve("result.json")));
        assertEquals(6, Files.readAllLines(out.resolve("Sizes/points.csv")).size());
        assertTrue(Files.readString(out.resolve("report.html"))
                .contains(Files.readString(out.resolve("Sizes/front1.svg"))));
        assertEquals(
                frontRows(study(explore(
                        out.resolve("Sizes/points.csv"), "--vary", "size", "--minimize", "cycles,area_um2", "--json"))),
                IntStream.range(0, 5)
                        .filter(row -> points(study).get(row).get("pareto").getAsBoolean())
                        .boxed()
                        .toList());
    }

    @Test
    void aTableIsExploredDirectly() throws IOException {
        JsonObject study = study(explore(table(), "--minimize", "time,logic", "--json"));
        assertEquals(List.of(0, 2), frontRows(study));
        assertEquals(0, study.get("adrs").getAsDouble());
        assertEquals(
                "{\"row\":2,\"knob_a\":3,\"knob_b\":\"high\"}",
                points(study).get(2).get("parameters").toString());
        assertEquals(
                "{\"time\":2,\"logic\":40}", points(study).get(2).get("metrics").toString());
        assertEquals("failed", points(study).get(3).get("status").getAsString());
    }

    @Test
    void aStudyOfATableShowsItsPublishedFigures() throws IOException {
        table();
        Path file = Files.writeString(folder.resolve("s.weft"), """
                study S of "other.csv" {
                  minimize time, "logic";
                  search = exhaustive;
                  if table == "small" { budget = 2; }
                  published adrs = 0.25 "a paper" when table == "small" && samples == 2;
                  published front = 9 "another" when table == "large";
                }""");
        JsonObject study = study(explore(file, "--data", "table=" + table(), "--json"));
        // Row 0 is found, and falls short of row 2 by (1/2 - 1/8) / (1/2).
        assertEquals(
                "[{\"metric\":\"adrs\",\"value\":0.25,\"measured\":0.375,\"difference\":0.125,\"source\":\"a paper\"},"
                        + "{\"metric\":\"front\",\"value\":9,\"skipped\":true,\"source\":\"another\"}]",
                study.get("published").toString());
        assertTrue(explore(file).err().startsWith(file + ":1:12: error: there is no file"));
    }

    @Test
    void aStudyOfATableTakesFormulasAndConstraints() throws IOException {
        table();
        Path file = Files.writeString(folder.resolve("s.weft"), """
                study S of "small.csv" {
                  minimize time * logic;
                  require knob_a > 1; require logic < 30;
                  estimates = [1 / guess];
                }""");
        JsonObject study = study(explore(file, "--json"));
        assertEquals("atne", study.get("search").getAsString());
        assertEquals(3, study.get("designs").getAsInt());
        assertEquals(List.of(1), frontRows(study));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize 2 * tiem;                   | 2:14 | tiem
            minimize time; require logik < 3;    | 2:24 | logik
            minimize time; estimates = [gues];   | 2:29 | gues
            minimize time; knobs = [knob_c];     | 2:24 | knob_c
            """)
    void aColumnThatTheTableLacksIsAFaultOfTheStudy(String members, String place, String name) throws IOException {
        table();
        Path file = Files.writeString(folder.resolve("s.weft"), "study S of \"small.csv\" {\n" + members + " }");
        for (Terminal terminal : List.of(Terminal.weft("check", file), explore(file))) {
            assertEquals(1, terminal.status());
            assertTrue(
                    terminal.err().startsWith(file + ":" + place + ": error: `small.csv` has no column `" + name),
                    terminal::err);
        }
    }

    @Test
    void aCheckReadsTheTableAndARunDoesNot() throws IOException {
        Path table = Files.writeString(table(), TABLE.replace("2,low,9", "2,low,9 ms"));
        Path file = Files.writeString(folder.resolve("s.weft"), """
                kernel k(out y: i32) { y = 1; }
                design Main { run k on Mesh; }
                study S of "small.csv" { minimize time; }""");
        Terminal check = Terminal.weft("check", file);
        assertTrue(check.err().startsWith(table + ":3:7: error: "), check::err);
        assertEquals(0, Terminal.weft("run", file).status());
    }

    @Test
    void aLargeFigureKeepsItsDigitsAndTiesFollowTheNextObjective() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "knob_a,t,area,power\n1,5,203005.44,1\n2,5,0.123456,2");
        Terminal terminal = explore(file, "--minimize", "t,area,power", "--out", folder.resolve("out"));
        assertTrue(terminal.out().contains(" 203005 "), terminal::out);
        String report = Files.readString(folder.resolve("out/report.html"));
        assertTrue(report.matches("(?s).*<th class=\"number\">area</th>.*>0.1235</td>.*>203005</td>.*"), report);
    }

    @Test
    void anObjectiveSettlesTheDecimalMarkOfAKnob() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "knob_a;time\n1,250;0,5\n2,500;0,75\n");
        assertEquals(
                "{\"row\":0,\"knob_a\":1.25}",
                points(study(explore(file, "--minimize", "time", "--json")))
                        .get(0)
                        .get("parameters")
                        .toString());
    }

    @Test
    void aBudgetedSearchOfAMeasuredSpaceIsRepeatable() {
        Object[] command = {
            Datasets.folder("spector").resolve("nw.csv"),
            "--minimize",
            "time,logic",
            "--search",
            "atne",
            "--budget",
            20,
            "--seed",
            3,
            "--json"
        };
        JsonObject study = study(explore(command));
        assertEquals(
                20,
                points(study).stream()
                        .map(point -> point.getAsJsonObject("parameters").get("row"))
                        .distinct()
                        .count());
        assertEquals(429, study.get("designs").getAsInt());
        assertEquals(study, study(explore(command)));
        assertEquals(List.of(41, 98, 206), frontRows(study(explore(command[0], "--minimize", "time,logic", "--json"))));
    }

    @Test
    void textStaysTextInTheCsvAndTheReport() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), """
                knob_a,knob_b,=cost
                =1+1,-1,-5
                "@SUM(1,2)",2,6
                "x;+1",3,7
                <b>,4,8
                """);
        assertEquals(
                0,
                explore(file, "--minimize", "=cost", "--out", folder.resolve("out"))
                        .status());
        assertEquals("""
                row,knob_a,knob_b,'=cost,pareto,status,remark
                0,'=1+1,-1,-5,true,ok,
                1,"'@SUM(1,2)",2,6,false,ok,
                2,"x;'+1",3,7,false,ok,
                3,<b>,4,8,false,ok,
                """, Files.readString(folder.resolve("out/t/points.csv")));
        assertFalse(Files.readString(folder.resolve("out/report.html")).contains("<b>"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --json                                 | 2 | name the table's objectives
            --minimize time --search atme          | 2 | did you mean `atne`
            --minimize time --budget 0             | 2 | --budget must be
            --minimize time --batch 0              | 2 | --batch must be
            --minimize time --study S              | 2 | not for a table
            --minimize time --maximize time        | 2 | twice
            --minimize time --search random        | 1 | needs a budget
            --minimize tiem                        | 1 | small.csv:1:1: error: the table has no column `tiem`
            """)
    void wrongUseIsExplained(String options, int status, String message) throws IOException {
        Terminal terminal = explore(
                Stream.concat(Stream.of(table()), Stream.of(options.split(" "))).toArray());
        assertEquals(status, terminal.status());
        assertTrue(terminal.err().contains(message), terminal::err);
    }

    @Test
    void anUnknownStudyIsWrongUse() {
        Terminal terminal = explore(Workspace.ROOT.resolve("examples/first-steps"), "--study", "Size");
        assertEquals(2, terminal.status());
        assertTrue(terminal.err().contains("did you mean `Sizes`"), terminal::err);
    }

    @Test
    void aDesignsOwnMetricsRequirementsAndDataServeAStudy() throws IOException {
        Path model = Files.writeString(folder.resolve("own.weft"), """
                kernel copy(n = 2, in x: i32[n], out y: i32[n]) { for i in 0..<n { y[i] = x[i]; } }
                kernel level(n = 2, in height: i32, out x: i32[n]) { for i in 0..<n { x[i] = height; } }
                design Main(n = 2) {
                  require n != 3 "not three";
                  run copy(n) on Mesh;
                  data x = level(n);
                  data height = 1;
                  if n > 1 { metric total_us = sum(y) / 1 MHz; }
                }
                study S of Main { vary n in 1..4; maximize total_us; require n > 1; }
                """);
        Path height = folder.resolve("height.csv");
        for (int value : List.of(5, 6, 5)) {
            Files.writeString(height, value + "");
            List<JsonObject> points = points(study(explore(model, "--json", "--data", "height=" + height)));
            assertEquals(3, points.size());
            assertTrue(points.get(1).toString().contains("not three (`n` is 3)"), points::toString);
            assertEquals(
                    4 * value,
                    points.get(2).getAsJsonObject("metrics").get("total_us").getAsDouble());
        }
    }
}
