package dev.weft.formats.dot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.formats.GraphReading;
import dev.weft.kernel.graph.Edge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares every public graph with the table in its data set's SOURCE.txt. */
class DotDatasetTest {
    /** A graph and its line of the table, which starts with the file, its nodes and its edges. */
    private record Entry(GraphReading reading, List<String> columns) {
        void assertColumn(int column, long measured) {
            assertEquals(count(column), measured, columns::toString);
        }

        long count(int column) {
            return "none".equals(columns.get(column)) ? 0 : Long.parseLong(columns.get(column));
        }

        long operations(String... opcodes) {
            return reading.graph().operations().stream()
                    .filter(operation -> Set.of(opcodes).contains(operation.opcode()))
                    .count();
        }

        long carried() {
            return reading.graph().edges().stream().mapToInt(Edge::distance).sum();
        }
    }

    @Test
    void readsColouredEdges() throws IOException {
        for (Entry entry : entries("cgra-mapper", "dfg")) {
            assertEquals(entry.count(4) + entry.count(5), entry.carried(), entry.columns()::toString);
            entry.assertColumn(6, entry.operations("load", "store"));
            assertEquals(List.of(), entry.reading().warnings());
        }
    }

    @Test
    void readsOpcodeAndTypeAttributes() throws IOException {
        for (String name : List.of("pillars", "elastic")) {
            for (Entry entry : entries(name, ".")) {
                entry.assertColumn(3, entry.operations("const"));
                entry.assertColumn(4, entry.carried());
                entry.assertColumn(4, entry.reading().warnings().size());
            }
        }
    }

    @Test
    void readsLabels() throws IOException {
        for (Entry entry : entries("express", ".")) {
            entry.assertColumn(
                    1, entry.operations("add sub mul div neg and shl shr lt load store input output".split(" ")));
            assertEquals(0, entry.carried());
        }
    }

    private static List<Entry> entries(String name, String subfolder) throws IOException {
        Path folder = Datasets.folder(name);
        List<String> lines = Files.readAllLines(folder.resolve("SOURCE.txt")).stream()
                .filter(line -> line.matches("\\S+\\.dot +\\d+ +\\d+ .*"))
                .toList();
        try (Stream<Path> files = Files.walk(folder)) {
            assertEquals(files.filter(file -> file.toString().endsWith(".dot")).count(), lines.size());
        }
        assertTrue(lines.size() > 1);
        Stream.Builder<Entry> entries = Stream.builder();
        for (String line : lines) {
            List<String> columns = List.of(line.split(" +"));
            Entry entry = new Entry(DotReading.of(folder.resolve(subfolder).resolve(columns.get(0))), columns);
            entry.assertColumn(1, entry.reading().graph().size());
            entry.assertColumn(2, entry.reading().graph().edges().size());
            entries.add(entry);
        }
        return entries.build().toList();
    }
}
