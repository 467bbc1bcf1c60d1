package dev.weft.explore.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.explore.search.Evaluation;
import dev.weft.explore.search.Knob;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignTableTest {
    private static final String CLEAN = "knob_n,knob_kind,time,logic\n4,ring,1.5,1200\n2,mesh,0.25,-7\n";
    private static final String HEADER = "knob_n,time,logic\n";
    private static final List<String> OBJECTIVES = List.of("time", "logic");

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text);
    }

    private static DesignTable read(Path file) {
        return DesignTable.read(file, List.of(), OBJECTIVES, List.of());
    }

    private static void assertClean(DesignTable table) {
        assertEquals(List.of(Evaluation.of(0, 1.5, 1200), Evaluation.of(1, 0.25, -7)), table.all());
        assertEquals(
                List.of(Knob.numeric("knob_n", List.of(4.0, 2.0)), Knob.choice("knob_kind", 2)),
                table.space().knobs());
        assertEquals(Map.of("knob_n", 2L, "knob_kind", "mesh"), table.parameters(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "sep=;\r\nknob_n;knob_kind;time;logic\r\n4;ring;1,5;1.200\r\n2;mesh;0,25;-7",
                "Results: time, logic,,,\n,,,\nknob_n,knob_kind,time,logic\n"
                        + "\n4,ring,1.5,1200\n,,,\n2,mesh,0.25,-7\n,,,\n",
                "A 5\" wafer; knob_n and time and logic\n" + CLEAN + "# the 5\" end\n",
                "knob_n\tnote\tknob_kind\ttime\tlogic\n4\t\tring\t1,5\t1200\n2\ta b\tmesh\t0,25\t-7\n",
                "knob_n knob_kind  time logic\r\n4 ring  1.5 1200\r\n\r\n2 mesh 0.25 -7\r\n",
                "\"knob_n\",\"knob_kind\",\"time\",\"logic\"\r\"4\",ring,\"1,5\",1200\r2,\"mesh\",\"0,25\",-7\r",
                "#,knob_n,knob_kind,note,Time, logic ,\n"
                        + "#1,4.0,ring,\"a;\n\"\"b\"\", c\",1.5,1.2E+03,\n#2,2,mesh,#3,.25,-7\n",
                "# knob_n,knob_kind,time,logic\n4,ring,1.5,\"1,200\"\n2,mesh,0.25,-7\n",
                "knob_n,knob_kind,time,logic\n4,ring,1.5,1200\nknob_n,knob_kind,time,logic\n2,mesh,0.25,-7\n"
            })
    void readsWhatSpreadsheetsAndScriptsSave(String text) throws IOException {
        assertClean(read(write(text)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsMarkedEncodings(String charset) throws IOException {
        assertClean(read(Files.writeString(folder.resolve("a.csv"), "\uFEFF" + CLEAN, Charset.forName(charset))));
    }

    @Test
    void aRowThatLacksAnObjectiveIsInfeasible() throws IOException {
        DesignTable table = read(write(HEADER + "1,,2\n2,3,failed\n3,#DIV/0!,2\n4,1e999,1\n5,0,0\n"));
        assertEquals(
                List.of(false, false, false, false, true),
                table.all().stream().map(Evaluation::feasible).toList());
        assertEquals("`time` is empty", table.reason(0));
        assertEquals("`logic` is `failed`", table.reason(1));
        assertEquals("", table.reason(4));
    }

    @Test
    void takesNamedKnobsAndEstimates() throws IOException {
        Path file = write("knob_x,clock,mode,guess,time\n1,0.5,1,7,3\n2,2,auto,,4\n");
        DesignTable table = DesignTable.read(file, List.of("mode", "clock"), List.of("time"), List.of("guess"));
        assertEquals(List.of("1", 0.5), List.copyOf(table.parameters(0).values()));
        assertEquals(List.of("auto", 2L), List.copyOf(table.parameters(1).values()));
        assertEquals(7, table.space().estimate(0, 0));
        assertEquals(Double.NaN, table.space().estimate(1, 0));
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of("", "1:1", "no header"),
                Arguments.of("1,2,3\n4,5,6\n", "1:1", "no header"),
                Arguments.of(HEADER, "1:1", "no rows"),
                Arguments.of("Title\nknob_n;tiem;logic\n1;2;3\n", "2:1", "no column `time`; did you mean `tiem`?"),
                Arguments.of("n,time,logic\n1,2,3\n", "1:1", "no column is named `knob_*`"),
                Arguments.of("knob_n,time,logic,time\n1,2,3,4\n", "1:19", "two columns are named `time`"),
                Arguments.of(HEADER + "1,2,3\n2,12 ms,3\n", "3:3", "`12 ms` is not a number"),
                Arguments.of(HEADER + "1,2,3\n2,\uFF12,3\n", "3:3", "is not a number"),
                Arguments.of(HEADER + "1,slow,3\n", "2:3", "`time` has no number"),
                Arguments.of(HEADER + "1,2,3\n,2,3\n", "3:1", "no value for the knob `knob_n`"),
                Arguments.of(HEADER + "1,2,5,3\n", "2:1", "4 cells, but the header has 3"),
                Arguments.of(HEADER + "1,2,3\n2,2", "3:1", "2 cells, but the header has 3"),
                Arguments.of(HEADER + "1,\"2,3\n2,2,3\n", "2:3", "never closed"),
                Arguments.of(HEADER + "1\",2,3\n2\",2,3\n", "2:2", "must be doubled"),
                Arguments.of("knob_n;time;logic\n1;1.234;3\n", "2:3", "ambiguous"),
                Arguments.of("knob_n;time;logic\n1;1.5;3\n2;1,5;3\n", "3:3", "disagree on the decimal mark"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesThePlaceAndCauseOfAFault(String text, String place, String cause) throws IOException {
        Path file = write(text);
        String message = assertThrows(ModelException.class, () -> read(file)).getMessage();
        assertTrue(message.startsWith(file + ":" + place + ":") && message.contains(cause), message);
    }

    @Test
    void aMissingFileIsTheUsersFault() {
        ModelException fault = assertThrows(ModelException.class, () -> read(folder.resolve("none.csv")));
        assertTrue(fault.getMessage().contains("no such file"), fault.getMessage());
    }
}
