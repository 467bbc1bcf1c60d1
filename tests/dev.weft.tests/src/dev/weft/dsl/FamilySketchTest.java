package dev.weft.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.Language;
import dev.weft.model.source.Sources;
import dev.weft.model.syntax.Architecture;
import dev.weft.model.syntax.Code;
import dev.weft.model.syntax.Connection;
import dev.weft.model.syntax.Model;
import dev.weft.model.syntax.Part;
import dev.weft.model.syntax.ProgramText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One system of each family, to show that the grammar needs no change for any of them. */
class FamilySketchTest {
    private static final Map<String, String> SKETCHES = Map.of(
            "array", """
                    architecture SharedRegisters(rotating = 2, shared = 4) is array {
                      pe P { register_file Local { size = rotating; style = rotating; } }
                      grid 4, 4 of P;
                      for row in 0..<4 {
                        register_file Pointers[row] { size = shared; write_ports = 1; readers = row; }
                      }
                      memory Data { size = 4 KiB; banks = 4; latency = 2 cycles; arrays = [x = 0, y = 1]; }
                      links mesh;
                    }""",
            "network", """
                    architecture Noc(size = 8, vcs = 4) is network {
                      router R { vcs = vcs; depth = 4; pipeline = [route, allocate, traverse]; }
                      grid size, size of R;
                      links torus;
                      if size > 4 { links 0, 0 <-> size / 2, size / 2; }
                      channel_width = 16 bit;
                    }
                    design Main(rate = 0.1, pattern = hotspot(share = 0.2)) {
                      run Noc(size = 4);
                      traffic Background { pattern = pattern; rate = rate; }
                      task decode; task filter;
                      connect decode -> filter { bandwidth = 70 MB/s; }
                      mapping { place decode at 0, 0; }
                      published latency = 31.5 "a paper" when rate == 0.1;
                    }""",
            "pipeline", """
                    architecture RecursiveSad(height = 512, window = 15) is pipeline {
                      clock = 200 MHz;
                      in reference: u8[height];
                      for v in 0..<height {
                        stage row[v] {
                          in pixel: u8; in above: u12; out below: u12;
                          var sad: u16 = 0;
                          var history: u12[window];
                          body {
                            below = above + abs(pixel - candidate.head);
                            sad += below - history[window - 1];
                            unroll for k in window - 1..1 step -1 { history[k] = history[k - 1]; }
                          }
                        }
                        if v > 0 { connect row[v - 1].below -> row[v].above { depth = 1; } }
                      }
                      link Host { bandwidth = 4 GB/s; latency = 1.5 us; }
                    }""",
            "dataflow", """
                    function acc(x: i16, y: i16, z: i16): i16 { return x * z + y; }
                    architecture MatrixMesh(n = 4) is dataflow {
                      operator Acc { function = acc; delay = 3; }
                      for i in 0..<n { for k in 0..<n {
                        pe cell[i][k] { operator = k == 0 ? mul : Acc; }
                        if k > 0 { connect cell[i][k - 1].east -> cell[i][k].west; }
                        connect column[k] -> cell[i][k].north;
                      } }
                      for k in 0..<n { bus column[k]; }
                    }""",
            "processor", """
                    architecture Triggered(stages = "T|D|X") is processor {
                      pe Merge {
                        predicates = 8; pipeline = stages;
                        program = \"""
                          when %p == XXXXXXX0 with %i0.0, %i1.0: ult %p1, %i0, %i1; set %p = ZZZZZZZ1;  # "a < b" {
                        \""";
                      }
                      read_port Left { latency = 4; }
                      connect Left.data -> Merge.i0 { depth = 2; tag_bits = 2; }
                    }""",
            "simt", """
                    kernel census(in image: u8[96], out code: u32[96]) { code[thread.x] = image[thread.x] > 7; }
                    architecture Fpga(dsp = 3360) is simt {
                      device Virtex { dsp = dsp; bram = 3760; clock = 5 ns; }
                      kernel Census { source = census; dsp = 3; cycles = 2917; copies = 2; }
                      kernel Match extends Census { dsp = 37; }
                      connect Census -> Match { brams = 3; buffering = double; }
                    }""",
            "core", """
                    architecture Checked(rob = 128, signatures = true) is core {
                      unit Backend {
                        queue Reorder { entries = rob; }
                        if signatures { checker Registers { bits = 2; energy = 1.2 pJ; area = 0.01 mm2; } } else { }
                      }
                    }
                    design Main(fault = 0) { run Checked; program = "sort.elf"; expect ipc > 1 when fault == 0; }
                    study Campaign of Main { vary fault in 1..1000; maximize coverage; minimize area, power; }""");

    private static Model parse(String source) {
        return new WeftLanguage()
                .newLoader(Map.of(), any -> source, Language.Translator.NONE)
                .load(Path.of("sketch.weft"));
    }

    private static <T> List<T> all(String family, Class<T> kind) {
        List<T> found = new ArrayList<>();
        parse(SKETCHES.get(family)).eAllContents().forEachRemaining(object -> {
            if (kind.isInstance(object)) {
                found.add(kind.cast(object));
            }
        });
        return found;
    }

    @ParameterizedTest
    @ValueSource(strings = {"array", "network", "pipeline", "dataflow", "processor", "simt", "core"})
    void parses(String family) {
        assertEquals(
                List.of(family),
                all(family, Architecture.class).stream()
                        .map(Architecture::getFamily)
                        .toList());
    }

    @Test
    void theNeutralFormsReachTheModel() {
        assertEquals(2, all("dataflow", Part.class).get(1).getIndices().size());
        assertEquals("Backend", ((Part) all("core", Part.class).get(1).eContainer()).getName());
        assertEquals(
                "row[v - 1].below",
                Sources.textOf(all("pipeline", Connection.class).get(0).getSource()));
        assertEquals(
                3, all("pipeline", Code.class).get(0).getBody().getStatements().size());
        assertTrue(all("processor", ProgramText.class).get(0).getValue().strip().endsWith("# \"a < b\" {"));
        assertEquals(
                List.of("device", "kernel", "kernel"),
                all("simt", Part.class).stream().map(Part::getKind).toList());
    }
}
