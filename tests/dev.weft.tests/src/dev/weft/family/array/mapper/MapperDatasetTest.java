package dev.weft.family.array.mapper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.family.array.fabric.Routing;
import dev.weft.family.array.mapping.SearchResult;
import dev.weft.formats.dot.DotFormat;
import dev.weft.formats.morpher.MorpherGraphFormat;
import dev.weft.kernel.graph.DataflowGraph;
import dev.weft.model.source.Diagnostics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapperDatasetTest {
    @Test
    void theBoundIsThePublishedOneAndTheIiNoHigherThanThePeers() throws IOException {
        Path folder = Datasets.folder("cgra-mapper");
        List<String> rows = Files.readAllLines(folder.resolve("peer-results.tsv"));
        assertEquals(1 + 17, rows.size());
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t");
            DataflowGraph graph = read(folder.resolve("dfg/" + cells[0] + ".dot"));
            SearchResult result =
                    Mappings.map(graph, new FabricBuilder(4, 4).crossbar(1).registers(8));
            assertEquals(Integer.parseInt(cells[2]), result.mii(), cells[0]);
            assertTrue(result.mapping().ii() <= Integer.parseInt(cells[3]), cells[0]);
        }
    }

    @ParameterizedTest
    @CsvSource({"cgra-mapper/dfg, 17", "pillars, 6"})
    void everyGraphMapsAndNoWorseOnTheLargerMesh(String name, int count) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Datasets.folder(name))) {
            files = all.filter(file -> file.toString().endsWith(".dot")).toList();
        }
        assertEquals(count, files.size());
        for (Path file : files) {
            DataflowGraph graph = read(file);
            for (Routing routing : List.of(Routing.THROUGH_PE, Routing.CROSSBAR)) {
                int small = Mappings.map(graph, new FabricBuilder(4, 4).routing(routing))
                        .mapping()
                        .ii();
                int large = Mappings.map(graph, new FabricBuilder(8, 8).routing(routing))
                        .mapping()
                        .ii();
                assertTrue(large <= small, file + " under " + routing);
            }
        }
    }

    /** Its first attempt is overloaded, which lifts the search's floor above IIs that a stride would reach. */
    @Test
    void aSearchKeepsAboveItsOwnFloor() throws IOException {
        Path file = Datasets.folder("morpher").resolve("dfg/dwt.xml");
        DataflowGraph graph = new MorpherGraphFormat().read(file, new Diagnostics());
        assertEquals(10, Mappings.map(graph, new FabricBuilder(4, 4)).mii());
    }

    private static DataflowGraph read(Path file) throws IOException {
        return new DotFormat().read(file, new Diagnostics());
    }
}
