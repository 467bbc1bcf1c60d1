package dev.weft.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    private static final String FILTER = """
            import "common.weft";
            kernel fir(n = 256, in x: i16[n + 3], in h: i16[4], out y: i32[n]) {
              for i in 0..<n {
                var acc: i32 = 0;
                unroll for k in 0..<4 { acc += x[i + k] * h[k]; }
                if acc < 0 { y[i] = 0; } else { y[i] = acc; }
              }
            }
            design Main(n = 3, size = 4) {
              run fir(n = n) on Small(rows = size, cols = size);
              data x = "samples.csv";
              data h = [1, 3, 3, 1];
              mapping { place acc.mul1[0] at 1, 2; place acc.add1[0] at 1, 1 time 4; }
              expect ii <= 3 when size >= 4;
              published cycles = 770 "a paper" when n == 256;
            }
            study Sizes of Main { vary size in 3..8; minimize cycles, pes; }
            """;
    private static final String COMMON = """
            architecture Small(rows = 4, cols = 4) is array {
              pe Compute { ops = [integer]; registers = 4; }
              pe Memory extends Compute { ops = [integer, load, store]; }
              grid rows, cols of Compute;
              at *, 0 use Memory;
              links mesh;
              routing = crossbar;
            }
            """;

    @TempDir
    Path folder;

    private String main;
    private String out;
    private String err;

    @BeforeEach
    void writeProject() throws IOException {
        main = write("main.weft", FILTER);
        write("common.weft", COMMON);
        write("samples.csv", "1,2,3,4,-50,60\n");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private int weft(String... arguments) {
        Terminal terminal = Terminal.weft((Object[]) arguments);
        out = terminal.out();
        err = terminal.err();
        return terminal.status();
    }

    private JsonObject result(String... arguments) {
        assertEquals(
                0, weft(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new)), () -> err);
        JsonObject document = JsonParser.parseString(out).getAsJsonObject();
        assertEquals(1, document.get("format").getAsInt());
        return document.getAsJsonArray("results").get(0).getAsJsonObject();
    }

    private static JsonObject entry(JsonObject result, String list, String key, String value) {
        return result.getAsJsonObject("mapping").getAsJsonArray(list).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(entry -> entry.get(key).getAsString().equals(value))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void runGivesTheDocumentOfTheContract() {
        JsonObject result = result("run", folder.toString());

        assertEquals("", err);
        assertEquals(
                "Main array true full",
                Stream.of("design", "family", "verified", "verification")
                        .map(key -> result.get(key).getAsString())
                        .collect(Collectors.joining(" ")));
        assertEquals("{\"y\":[20,0,0]}", result.get("outputs").toString());
        assertEquals(
                "[{\"text\":\"ii <= 3\",\"holds\":true}]",
                result.get("expectations").toString());
        assertEquals(
                "[{\"metric\":\"cycles\",\"value\":770,\"skipped\":true,\"source\":\"a paper\"}]",
                result.get("published").toString());
        assertEquals(
                "{\"op\":\"acc.add1[0]\",\"opcode\":\"add\",\"row\":1,\"col\":1,\"time\":4}",
                entry(result, "placements", "op", "acc.add1[0]").toString());
        JsonObject route = entry(result, "routes", "from", "acc.mul1[0]");
        assertEquals("acc.add1[0]", route.get("to").getAsString());
        assertEquals(
                "[1,2]",
                route.getAsJsonArray("links")
                        .get(0)
                        .getAsJsonObject()
                        .get("from")
                        .toString());
        assertEquals(
                3,
                result.getAsJsonArray("loops")
                        .get(0)
                        .getAsJsonObject()
                        .get("line")
                        .getAsInt());
    }

    @Test
    void optionsReplaceParametersDataAndHardware() throws IOException {
        JsonObject result = result(
                "run",
                main,
                "--set",
                "n=2-1",
                "--set",
                "size=3",
                "--data",
                "x=" + write("other.txt", "1 0 0 5"),
                "--on",
                "Torus(3, 5)");

        assertEquals("{\"y\":[6]}", result.get("outputs").toString());
        assertEquals(15, result.getAsJsonObject("metrics").get("pes").getAsInt());
        assertEquals(
                "[{\"text\":\"ii <= 3\",\"skipped\":true}]",
                result.get("expectations").toString());
    }

    @Test
    void mapVerifiesAGraphButNotAKernel() throws IOException {
        String graph = write("g.dot", "digraph { 17 [opcode=load]; b [opcode=add]; 17 -> b; b -> b [distance=1]; }");

        assertFalse(result("map", main).get("verified").getAsBoolean());
        assertEquals(
                "symbolic",
                result("map", graph, "--on", folder.resolve("common.weft").toString())
                        .get("verification")
                        .getAsString());
        String design = write(
                "g.weft", "kernel g from \"g.dot\"; design D { run g on Mesh; mapping { place \"17\" at 2, 0; } }");
        assertEquals(
                2,
                entry(result("run", design), "placements", "op", "17")
                        .get("row")
                        .getAsInt());
    }

    @Test
    void theSameSeedGivesTheSameMapping() {
        assertEquals(
                result("map", main, "--seed", "7").get("mapping"),
                result("map", main, "--seed", "7").get("mapping"));
    }

    @Test
    void theSummaryGivesVerdictBoundAndOutputs() {
        assertEquals(0, weft("run", main));

        assertTrue(out.startsWith("Main: fir on Small, verified (full)\n"), out);
        assertTrue(
                out.contains("II cannot go below 2: 5 loads and stores share 4 PEs")
                        && out.contains("y: i32[3] = 20, 0, 0")
                        && out.contains("ideal memory"),
                out);
    }

    @Test
    void outputsAreWrittenToTheFolder() throws IOException {
        Path results = folder.resolve("new/results");

        assertEquals(0, weft("run", main, "--out", results.toString()));

        assertEquals("20\n0\n0\n", Files.readString(results.resolve("Main/y.csv")));
        assertTrue(Files.readString(results.resolve("result.json")).contains("\"verified\":true"));
        assertEquals(1, weft("run", main, "--out", main));
    }

    @Test
    void aFailedExpectationIsALocatedErrorBesideTheResult() throws IOException {
        write("main.weft", FILTER.replace("ii <= 3", "y[0] < 3"));

        assertEquals(1, weft("run", main, "--json"));

        assertEquals(main + ":14:3: error: expected `y[0] < 3`, but `y[0]` is 20\n", err);
        JsonObject document = JsonParser.parseString(out).getAsJsonObject();
        assertEquals(
                14,
                document.getAsJsonArray("diagnostics")
                        .get(0)
                        .getAsJsonObject()
                        .get("line")
                        .getAsInt());
        assertTrue(out.contains("\"holds\":false"));
    }

    @Test
    void faultsOfTheModelGiveStatus1() throws IOException {
        assertEquals(1, weft("run", main, "--set", "n=4"));
        assertTrue(err.startsWith(main + ":11:12: error: `x` is `i16[7]` and needs 7 values, but"), err);

        String common = folder.resolve("common.weft").toString();
        assertEquals(0, weft("check", common, main));
        assertEquals(1, weft("run", common));
        assertTrue(err.startsWith(common + ":1:1: error: there is no design"), err);

        write("common.weft", "\nimport \"main.weft\";");
        assertEquals(1, weft("check", main));
        assertTrue(err.startsWith(common + ":2:8: error: import cycle: main.weft → common.weft → main.weft"), err);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--design=Nope",
                "--set=m=1",
                "--set=n=(",
                "--data=q=a.csv",
                "--on=Nope",
                "--mapper=nope",
                "--time-limit=0",
                "--nope",
                "second.weft"
            })
    void wrongUsageGivesStatus2(String argument) {
        assertEquals(2, weft("run", main, argument));
        assertTrue(err.startsWith("weft: "), err);
        assertEquals("", out);
    }
}
