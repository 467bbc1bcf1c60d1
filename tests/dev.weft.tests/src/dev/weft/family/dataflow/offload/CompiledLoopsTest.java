package dev.weft.family.dataflow.offload;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import dev.weft.riscv.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompiledLoopsTest {
    /** The products are small whole numbers, so fusing them changes nothing. */
    private static final String DESIGN = """
            kernel k(in x: i32[98], out smoothed: i32[96], out counts: i32[8], out total: i32, out distances: f32[96]) {
              for i in 0..<96 {
                var mean = (x[i] + 2 * x[i + 1] + x[i + 2]) >> 2;
                smoothed[i] = mean > 20 ? 4000 / mean : mean;
                distances[i] = sqrt(f32(x[i] * x[i] + x[i + 1] * x[i + 1]));
                counts[x[i] & 7] += 1;
                total += counts[0];
              }
            }
            design D {
              run k on A;
              data x = random(-100, 100);
              program = "loops.elf";
              loop Distance { symbol = distance; parallel = true; }
              loop Clip { symbol = clip; parallel = true; }
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"-O2", "-O3"})
    void allFourLoopsOfACompiledProgramAreOffloaded(String level, @TempDir Path folder) throws IOException {
        Toolchain.build(
                Workspace.ROOT.resolve("tests/dev.weft.tests/src/dev/weft/family/dataflow/offload/loops.c"),
                folder.resolve("loops.elf"),
                level + " -fno-math-errno");
        Path file = Files.writeString(
                folder.resolve("loops.weft"),
                Programs.architecture("offloader C { vector_loads = true; prefetch = true; static_forwarding = true;"
                                + " tiling = true; pipelining = true; join_back_edges = true; least_trips = 32; }")
                        + DESIGN);
        Outcome outcome = Workspace.run(new Request(Request.Stage.RUN, List.of(file)));
        assertEquals(List.of(), outcome.diagnostics());
        DesignResult result = outcome.results().get(0);
        assertTrue(result.verified());
        assertEquals(
                4,
                Workspace.metric(result, "offloaded_loops"),
                () -> result.details().orElseThrow().summary().toString());
    }
}
