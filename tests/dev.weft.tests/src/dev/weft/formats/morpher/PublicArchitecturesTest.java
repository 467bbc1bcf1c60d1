package dev.weft.formats.morpher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Datasets;
import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.family.array.fabric.Fabric;
import dev.weft.family.array.fabric.PeType;
import dev.weft.model.source.Diagnostics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The architectures that come with Morpher. */
class PublicArchitecturesTest {
    /** What the files' {@code OPS} name, in Weft's words. The library's PEs also run any other opcode. */
    private static final List<String> OPCODES = List.of(
            "nop add sub mul sext div shl shr and or xor select cmerge cmp lt br gt load store input output jumpl const"
                    .split(" "));

    @TempDir
    Path folder;

    private Fabric fabric(Object architecture) throws IOException {
        Path graph = Files.writeString(folder.resolve("g.dot"), "digraph { load1 -> add2 -> store3 }");
        Outcome outcome =
                Workspace.run(new Request(Request.Stage.MAP, List.of(graph)).withArchitecture(architecture.toString()));
        assertEquals(1, outcome.results().size(), outcome.diagnostics()::toString);
        assertTrue(outcome.results().get(0).verified());
        return Workspace.loops(outcome.results().get(0)).get(0).fabric();
    }

    private static List<Object> traits(PeType pe) {
        return List.of(
                pe.registers(),
                pe.readPorts(),
                pe.writePorts(),
                OPCODES.stream()
                        .filter(pe::supports)
                        .map(opcode -> opcode + " " + pe.latency(opcode))
                        .toList());
    }

    private static List<Object> traits(Fabric fabric) {
        return List.of(
                fabric.rows(),
                fabric.cols(),
                fabric.pes().stream().map(PublicArchitecturesTest::traits).toList(),
                Set.copyOf(fabric.links()),
                fabric.routing(),
                fabric.switches(),
                fabric.contexts(),
                fabric.width());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hycube_original.json | HyCube
            stdnoc.json          | StdNoc
            """)
    void equalsTheLibrarys(String file, String library) throws IOException {
        assertEquals(
                traits(fabric(library)),
                traits(fabric(Datasets.folder("morpher/arch").resolve(file))));
    }

    @Test
    void eachLoadsAndSoDoesItsText() throws IOException {
        try (Stream<Path> listing = Files.list(Datasets.folder("morpher/arch"))) {
            List<Path> files =
                    listing.filter(file -> file.toString().endsWith(".json")).toList();
            assertEquals(13, files.size());
            for (Path file : files) {
                String text = new MorpherArchitectureFormat()
                        .translate(file, new Diagnostics())
                        .text();
                assertEquals(traits(fabric(file)), traits(fabric(Files.writeString(folder.resolve("a.weft"), text))));
            }
        }
    }
}
