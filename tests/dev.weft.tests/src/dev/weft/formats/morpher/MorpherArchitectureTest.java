package dev.weft.formats.morpher;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.morpher.SmallArray.CONSUMERS;
import static dev.weft.formats.morpher.SmallArray.OPERANDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each rule that turns wires into settings, on an array that differs from a plain one in that alone. */
class MorpherArchitectureTest {
    private final SmallArray array = new SmallArray();
    private List<Diagnostic> warnings;

    @TempDir
    Path folder;

    private String translate(String json) throws IOException {
        Diagnostics diagnostics = new Diagnostics();
        String text = new MorpherArchitectureFormat()
                .translate(Files.writeString(folder.resolve("3-row.json"), json), diagnostics)
                .text();
        warnings = diagnostics.all();
        return text;
    }

    /** A leading {@code !} says that the text lacks the rest. */
    private void assertSays(String... pieces) throws IOException {
        String text = translate(array.json());
        for (String piece : pieces) {
            assertEquals(!piece.startsWith("!"), text.contains(piece.replace("!", "")), piece + " in\n" + text);
        }
    }

    private void assertWarns(String... causes) {
        assertEquals(causes.length, warnings.size(), warnings::toString);
        for (int i = 0; i < causes.length; i++) {
            assertTrue(warnings.get(i).message().contains(causes[i]), warnings::toString);
        }
    }

    private void useLinkRegisters() {
        array.fromResult = "'THIS.t', 'THIS.lo', 'THIS.ro'";
        array.wires = "'THIS.li': ['THIS.p', 'THIS.m'], 'THIS.p': ['THIS.m'], 'THIS.ri': ['THIS.q', 'THIS.n'],"
                + " 'THIS.q': ['THIS.n'], 'THIS.m': [C], 'THIS.n': [C], 'THIS.t': [C]".replace("C", CONSUMERS);
    }

    /** The last PE is of a kind of its own, which is a copy of the first with one change. */
    private void changeLast(String from, String to) {
        String json = array.json().replace('"', '\'');
        int start = json.indexOf("'Tile': {");
        array.moreModules = json.substring(start, json.indexOf("'CGRA'"))
                .replace("'Tile'", "'Other'")
                .replace(from, to);
        array.lastType = "Other";
    }

    @Test
    void aRegisterFileHasThePortsThatItsRegistersShare() throws IOException {
        assertEquals("""
                architecture _3_row(contexts = 31) is array {
                  pe Tile {
                    ops = [add, mul, load, incr, getelementptr];
                    latencies = [mul = 3, load = 2];
                    registers = 3;
                    read_ports = 1;
                    write_ports = 2;
                  }
                  grid 1, 3 of Tile;
                  links mesh;
                  routing = crossbar;
                  holds_result = false;
                  reads_own_result = false;
                  link_latches = false;
                  contexts = contexts;
                }
                """, translate(array.json()));
        assertWarns();
    }

    @Test
    void registersWithWiresOfTheirOwnHaveNoPorts() throws IOException {
        array.fromLinks = OPERANDS + ", 'THIS.p', 'THIS.q'";
        array.fromResult = "'THIS.p', 'THIS.q', 'THIS.lo', 'THIS.ro'";
        array.wires = "'THIS.p': [C], 'THIS.q': [C]".replace("C", CONSUMERS);
        assertSays("registers = 2;", "!_ports");
        assertWarns();
    }

    @Test
    void aRegisterOnEachLinkIsABuffer() throws IOException {
        useLinkRegisters();
        assertSays("link_buffers = true;", "registers = 1;", "hops_per_cycle = 4", "!_ports");
        assertWarns();
    }

    @Test
    void aPathCountsIfAllLinksAndOperandsHaveIt() throws IOException {
        array.fromLinks += ", 'THIS.lo', 'THIS.ro'";
        array.fromResult += ", " + OPERANDS;
        assertSays("hops_per_cycle = 4", "!reads_own_result");
        assertWarns();
    }

    @Test
    void aPathThatOnlySomeHaveIsLeftOut() throws IOException {
        array.fromLinks += ", 'THIS.lo'";
        array.fromResult += ", 'u.a'";
        assertSays("!hops_per_cycle", "reads_own_result = false");
        assertWarns("nor 2 others");
    }

    @Test
    void aPortThatTheResultCannotReachIsLeftOut() throws IOException {
        array.fromResult = "'f.w0', 'THIS.lo', 'THIS.ro'";
        assertSays("write_ports = 1;", "registers = 3;");
        assertWarns("f.w1");
    }

    @Test
    void aBottleneckBeforeThePortsCountsAsOne() throws IOException {
        array.fromLinks = OPERANDS + ", 'THIS.m'";
        array.fromResult = "'THIS.m', 'THIS.lo', 'THIS.ro'";
        array.wires += ", 'THIS.m': ['f.w0', 'f.w1']";
        assertSays("write_ports = 1;");
    }

    @Test
    void thePoorestPeDecidesForTheArray() throws IOException {
        array.fromResult += ", " + OPERANDS;
        changeLast("'THIS.ro', " + OPERANDS, "'THIS.ro'");
        assertSays("reads_own_result = false", "grid 1, 3 of Tile;", "at *, 2 use Other;");
        assertWarns("`Tile` is poorer: it cannot read its own result");
    }

    @Test
    void conflictsBetweenLinksAndRegistersMakeThePortsExclusive() throws IOException {
        array.fromLinks = "'THIS.m', 'THIS.n', 'f.w0', 'f.w1'";
        array.wires += ", 'THIS.m': ['u.a'], 'THIS.n': ['u.b']";
        assertSays("!exclusive_ports");
        array.conflicts = "'f.w0': ['THIS.m', 'THIS.n'], 'THIS.m': ['f.r']";
        assertSays("exclusive_ports = true;");
        array.conflicts = "'f.r': ['u.a']";
        assertRefused("9:25", "cannot keep `f.r` and `u.a` apart", () -> translate(array.json()));
    }

    @Test
    void unitsShareAnIssueSlotAndTheFasterOneWins() throws IOException {
        array.moreModules = "'Fast': {'INPUTS': ['a'], 'OUTPUTS': ['y'], 'OPS': {'MUL': 2, 'MAC': 4}},";
        array.units += ", 'Fast': [{'name': 'v'}, {'name': 'unwired'}]";
        array.fromLinks += ", 'v.a'";
        array.wires = "'f.r': [" + CONSUMERS + ", 'v.a'], 'v.y': [" + array.fromResult + "]";
        array.conflicts = "'u.a': ['v.a']";
        assertSays("[add, mul, load, \"mac\",", "[any = 4, add = 1, mul = 2, load = 2,");
        assertWarns("`unwired` is left out", "its 2 units");
    }

    @Test
    void anOpcodeNeedsAllItsFormsAndTakesTheSlowest() throws IOException {
        array.operations = "'LOAD': 1, 'LOADB': 2, 'RS': 1, 'ARS': 1";
        array.moreModules = "'Less': {'INPUTS': ['a', 'b'], 'OUTPUTS': ['y'], 'OPS': {'RS': 1, 'OLOAD': 1}},";
        changeLast("'Alu'", "'Less'");
        assertSays("ops = [load, shr, shift];", "latencies = [load = 2];", "ops = [input];");
        assertWarns("as slow as the slowest", "`Other` is poorer: it lacks `shr`");
    }

    @Test
    void furtherLinksAreKeptUnlessTheyShareAPort() throws IOException {
        array.moreLinks = "'last.ro': ['first.li']";
        assertSays("links mesh;", "links 0, 2 -> 0, 0;");
        array.moreLinks += ", 'first.lo': ['last.ri']";
        assertSays("links 0, 2 <-> 0, 0;");
        assertWarns();
        array.moreLinks = "'first.ro': ['last.ri'], 'first.s': ['b.port']";
        assertSays("!->");
        assertWarns("cannot share a port", "memories are not imported");
    }

    @Test
    void refusesWhatIsPoorerThanAnyPeOfWeft() {
        array.fromLinks = OPERANDS;
        assertRefused("6:1", "cannot wait in a register", () -> translate(array.json()));
        array.fromLinks = "'u.a', 'f.w0'";
        assertRefused("6:1", "no path of its own to `u.b`", () -> translate(array.json()));
    }

    @Test
    void refusesAMixOfBuffersAndRegisterFiles() {
        changeLast("", "");
        useLinkRegisters();
        assertRefused("10:1", "cannot mix", () -> translate(array.json()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            "ARCH"          | "ARCHS"           | 1:1   | not a Morpher architecture
            "MUL": 3        | "MUL": 0          | 2:67  | from 1 to 256
            "MUL": 3        | "MUL" 3           | 2:73  | not valid JSON
            "LOAD": 2}      | "LOAD": 2,}       | 2:87  | a comma too many
            "THIS.z": ["THIS.r"] | "THIS.z": ["THIS.rr"] | 5:58 | no port `f.rr`; did you mean `f.r`?
            "File": [{      | "Tile": [{        | 7:49  | contain itself
            "File": [{      | "Fiel": [{        | 7:49  | did you mean `File`?
            "X": 1, "Y": 0  | "X": 0, "Y": 0    | 12:53 | already, on line 12
            "X": 2, "Y": 0  | "X": 3, "Y": 0    | 11:1  | no PE at X 2, Y 0
            "X+1"           | "X*2"             | 14:53 | a coordinate
            "TO_PORT": "li" | "TO_PORT": "in"   | 14:81 | has no port `in`
            """)
    void locatesFaults(String sound, String faulty, String place, String cause) {
        assertRefused(place, cause, () -> translate(array.json().replace(sound, faulty)));
    }

    @Test
    void refusesEveryTruncationABinaryFileAndDeepNesting() {
        String json = array.json();
        for (int length = 0; length < json.length(); length++) {
            String start = json.substring(0, length);
            String message =
                    assertThrows(ModelException.class, () -> translate(start)).getMessage();
            assertTrue(message.contains("cut short"), message);
        }
        assertRefused("1:2", "binary", () -> translate("{\1\2\3"));
        assertRefused("1:102", "100 deep", () -> translate("[".repeat(100_000)));
    }
}
