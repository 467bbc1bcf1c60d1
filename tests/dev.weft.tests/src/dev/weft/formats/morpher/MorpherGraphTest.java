package dev.weft.formats.morpher;

import static dev.weft.formats.ReaderAssertions.assertRefused;
import static dev.weft.formats.ReaderAssertions.place;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weft.Datasets;
import dev.weft.Workspace;
import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.kernel.graph.Edge;
import dev.weft.kernel.graph.Operation;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MorpherGraphTest {
    private static final String ACCUMULATOR = """
            <MutexBB>
            </MutexBB>
            <DFG count="3">
            <Node idx="7" ASAP="0" ALAP="1"BB="body"CONST="4"><OP>LOADH</OP>
              <Outputs><Output idx="2" nextiter="0" type="I3"/><Output idx="4" nextiter="0" type="PS"/></Outputs>
            </Node>
            <Node idx="2"><OP>ADD</OP><Inputs><Input idx="7"/><Input idx="2"/></Inputs>
              <Outputs><Output idx="2" nextiter="1" type="I2"/><Output idx="4" nextiter="0" NPB="1" type="P"/></Outputs>
            </Node>
            <Node idx="4"><OP>STORE</OP><RecParents><RecParent idx="7"/></RecParents></Node>
            </DFG>""";

    private static final String ON_INTEGER_PES = """
            kernel k from "%s";
            architecture A is array { pe P { ops = [integer, load, store]; } grid 4, 4 of P; links mesh; }
            design D { run k on A; }
            """;

    private static GraphReading read(String text) throws IOException {
        return GraphReading.read(new MorpherGraphFormat(), text);
    }

    private static String node(int id, String operation, String outputs) {
        return "\n<Node idx='" + id + "'><OP>" + operation + "</OP><Outputs>" + outputs + "</Outputs></Node>";
    }

    private static String warnings(GraphReading reading) {
        return reading.warnings().stream()
                .map(warning -> place(warning.location()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void readsValuesPredicatesAndOrder() throws IOException {
        GraphReading reading = read(ACCUMULATOR);

        assertEquals("7 2 4", reading.each(Operation::name));
        assertEquals("load add store", reading.each(Operation::opcode));
        assertEquals("true true false", reading.each(Operation::hasResult));
        assertEquals("7>2 7~4 2>2@1 2>4 4~7@1", reading.edges());
        assertEquals("", warnings(reading));
    }

    @Test
    void readsAFileThatWasMadeWellFormed() throws IOException {
        String text = "<?xml version='1.0'?><!-- <DFG> --><root>" + ACCUMULATOR + "</root>";

        assertEquals(read(ACCUMULATOR).edges(), read(text).edges());
    }

    @ParameterizedTest
    @CsvSource({
        "LOADB, load",
        "STOREH, store",
        "OLOAD, input",
        "OLOADB, input",
        "OSTOREB, output",
        "LS, shl",
        "ARS, shr",
        "CLT, lt",
        "CGT, gt",
        "MOVC, const",
        "CMERGE, cmerge",
        "FMUL, fmul",
        "Mac, mac"
    })
    void translatesOperations(String operation, String opcode) throws IOException {
        assertEquals(opcode, read("<DFG>" + node(0, operation, "") + "</DFG>").each(Operation::opcode));
    }

    @Test
    void theFirstNodeWithAnIdGetsTheEdgesOfAll() throws IOException {
        GraphReading reading = read("<DFG>" + node(0, "ADD", "<Output idx='1'/>") + node(1, "SUB", "")
                + node(1, "MUL", "<Output idx='2'/>") + node(2, "OR", "") + "</DFG>");

        assertEquals("0 1 1_2 2", reading.each(Operation::name));
        assertEquals("add sub mul or", reading.each(Operation::opcode));
        assertEquals("0>1 1>2", reading.edges());
        assertEquals("4:12", warnings(reading));
    }

    @Test
    void aRepeatedIdClosesNoCycle() throws IOException {
        GraphReading reading = read("<DFG>" + node(1, "LOAD", "<Output idx='1'/><Output idx='2'/>")
                + node(2, "ADD", "<Output idx='1' nextiter='0'/>") + node(3, "OR", "<Output idx='1'/>")
                + node(1, "STORE", "")
                + "</DFG>");

        assertEquals("1>1_2 1>2 2>1_2 3>1", reading.edges());
        assertEquals("5:12 2:38 3:37", warnings(reading));
    }

    @Test
    void aCycleWithNoMarkIsCarriedIntoItsSelect() throws IOException {
        GraphReading reading =
                read("<DFG>" + node(0, "ADD", "<Output idx='1'/>") + node(1, "SELECT", "<Output idx='0'/>") + "</DFG>");

        assertEquals("0>1@1 1>0", reading.edges());
        assertEquals("2:37", warnings(reading));
    }

    @Test
    void warnsOfAWrongCountAndOfATagWithNoEnd() throws IOException {
        GraphReading reading = read("<DFG count='2'>" + node(0, "ADD", "<Output idx='0' nextiter='1' ") + "</DFG>");

        assertEquals("0>0@1", reading.edges());
        assertEquals("2:37 1:13", warnings(reading));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                                     | 1:1  | no <DFG>
            <project></project>                                                    | 1:1  | no <DFG>
            <DFG/>                                                                 | 1:2  | empty
            <DFG/><DFG/>                                                           | 1:8  | a second
            <DFG><Node idx='1                                                      | 1:17 | cut short
            <DFG><Node idx='1'></DFG>                                              | 1:20 | expected </Node>
            </DFG>                                                                 | 1:1  | closes no element
            <DFG><Node><OP>ADD</OP></Node></DFG>                                   | 1:7  | has no
            <DFG><Node idx='x'/></DFG>                                             | 1:17 | whole number
            <DFG><Node idx='1'/></DFG>                                             | 1:7  | no <OP>
            <DFG><Node idx='1'><OP/></Node></DFG>                                  | 1:21 | an operation
            """)
    void locatesFaults(String text, String place, String cause) {
        assertRefused(place, cause, () -> read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <Output idx="2" nextiter="1" | <Output idx="9" nextiter="1"    | 8:25  | names node 9
            <Input idx="7"               | <Input idx="8"                  | 7:47  | names node 8
            <RecParent idx="7"           | <RecParent idx="-1"             | 10:57 | names node -1
            <Output idx="2" nextiter="1" | <Output idx="7" nextiter="0"    | 8:13  | cycle 7 -> 2 -> 7 has distance 0
            <Output idx="2" nextiter="1" | <Output idx="2" nextiter="1001" | 8:13  | from 0 to 1000
            """)
    void locatesFaultyEdges(String sound, String faulty, String place, String cause) {
        assertRefused(place, cause, () -> read(ACCUMULATOR.replace(sound, faulty)));
    }

    @Test
    void refusesEveryTruncationABinaryFileAndDeepNesting() {
        for (int length = 0; length < ACCUMULATOR.length(); length++) {
            String start = ACCUMULATOR.substring(0, length);
            assertThrows(ModelException.class, () -> read(start), start);
        }
        assertRefused("1:6", "binary", () -> read("<DFG>\1\2\3"));
        assertRefused("1:301", "100 deep", () -> read("<a>".repeat(100_000)));
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "ADD");
        String declaration = "<!DOCTYPE DFG [<!ENTITY e SYSTEM '" + other.toUri() + "'><!ENTITY i 'ADD'>]>";

        assertEquals(
                "or", read(declaration + "<DFG>" + node(0, "OR", "") + "</DFG>").each(Operation::opcode));
        for (String entity : List.of("&e;", "&i;")) {
            assertRefused("2:16", entity, () -> read(declaration + "<DFG>" + node(0, entity, "") + "</DFG>"));
        }
    }

    /**
     * The table in the data set's SOURCE.txt counts no RecParent. It also takes two carried outputs that lack their
     * ends for one, though the inputs of both targets confirm them. Both kinds are counted in the text.
     */
    @Test
    void readsThePublicGraphsAsTheirTableSays() throws IOException {
        Path folder = Datasets.folder("morpher");
        List<String> rows = Files.readAllLines(folder.resolve("SOURCE.txt")).stream()
                .filter(line -> line.matches("\\S+\\.xml +\\d+ +\\d+ .*"))
                .toList();
        assertEquals(folder.resolve("dfg").toFile().list().length, rows.size());
        for (String row : rows) {
            List<String> columns = List.of(row.split(" +"));
            Path file = folder.resolve("dfg").resolve(columns.get(0));
            String text = Files.readString(file);
            int recurrences = text.split("<RecParent ").length - 1;
            int uncounted = recurrences + text.split("<Output [^>]*<Output ").length - 1;
            GraphReading reading = GraphReading.of(new MorpherGraphFormat(), file);
            DataflowGraph graph = reading.graph();
            List<Long> measured = List.of(
                    (long) graph.size(),
                    (long) graph.edges().size() - uncounted,
                    graph.edges().stream().filter(edge -> !edge.carriesValue()).count() - recurrences,
                    graph.edges().stream().mapToLong(Edge::distance).sum() - uncounted,
                    graph.operations().stream()
                            .filter(operation -> operation.opcode().matches("load|store"))
                            .count());
            assertEquals(columns.subList(1, 6).toString(), measured.toString(), row);
            assertEquals(
                    columns.get(7).equals("-") ? 0 : columns.get(7).split(",").length,
                    reading.warnings().stream()
                            .filter(warning -> warning.message().contains("has idx"))
                            .count(),
                    row);
            assertFalse(
                    Workspace.check(ON_INTEGER_PES.formatted(file.toAbsolutePath()))
                            .hasErrors(),
                    row);
        }
    }
}
