package dev.weft.family.pipeline.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.DesignResult;
import dev.weft.engine.result.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Worked examples of the stereo pipeline's units, run on the hardware's own functions and stages. */
class DisparityUnitsTest {
    @TempDir
    private Path folder;

    private DesignResult run(String source) throws IOException {
        Path hardware = folder.relativize(ShippedDesign.path("disparity-fusion/hardware.weft"));
        Path file = Files.writeString(folder.resolve("units.weft"), "import \"" + hardware + "\";\n" + source);
        Outcome outcome = Workspace.run(new Request(Request.Stage.RUN, List.of(file)));
        assertFalse(outcome.hasErrors(), () -> outcome.diagnostics().toString());
        return outcome.results().get(0);
    }

    @Test
    void theFunctionsGiveTheWorkedValues() throws IOException {
        DesignResult result = run("""
                const cross = [[0, 72, 0], [123, 68, 12], [0, 77, 0]];
                const levels = [100, 200, 255, 280, -1];
                const triples = [[5, 7, 7], [9, 7, 7], [9, 5, 1], [9, 9, 7], [9, 9, 9]];
                function work(out codes, out costs, out shifts, out means, out fused, out medians) {
                  codes[0] = census(4, cross);
                  costs[0] = pixel_cost(0, u64(0b1101) << 54, u64(0b0101) << 54);
                  costs[1] = pixel_cost(0, u64(0x64788C), 1l << 54 | 1l << 32 | 0x686E96);
                  shifts[0] = division_shift(9);
                  shifts[1] = division_shift(1134);
                  for i in 0..<5 {
                    means[i] = shifted_mean(81 * levels[i]);
                    var taps: i32[8];
                    var tap_costs: i32[8];
                    for j in 0..<3 { taps[5 + j] = triples[i][j]; }
                    fused[i] = fuse(2, false, 20, 6, 0, taps, tap_costs);
                  }
                  // A network of comparators is right if it is right on zeros and ones.
                  for pattern in 0..<512 {
                    var values: i32[9];
                    for j in 0..<9 { values[j] = pattern >> j & 1; }
                    medians[0] += median_of_nine(values) == (popcount(pattern) > 4);
                  }
                }
                kernel units(out codes: i32[1], out costs: i32[2], out shifts: i32[2], out means: i32[5],
                    out fused: i32[5], out medians: i32[1]) { work(codes, costs, shifts, means, fused, medians); }
                architecture Bench is pipeline {
                  out codes: i32[1]; out costs: i32[2]; out shifts: i32[2]; out means: i32[5];
                  out fused: i32[5]; out medians: i32[1];
                  stage once { firings = 1; fire { work(codes, costs, shifts, means, fused, medians); } }
                }
                design Units { run units on Bench; }
                """);

        assertEquals(Integer.toString(0b1101), Workspace.output(result, "codes"));
        assertEquals("16 128", Workspace.output(result, "costs"));
        assertEquals("3 10", Workspace.output(result, "shifts"));
        assertEquals("97 196 251 276 -3", Workspace.output(result, "means"));
        assertEquals("5 6 6 7 0", Workspace.output(result, "fused"));
        assertEquals("512", Workspace.output(result, "medians"));
    }

    /** The third segment tells a vote from filling. The kernel holds the worked results. */
    @Test
    void theStagesFilterAConstantAndRefineTheWorkedSegments() throws IOException {
        DesignResult result = run("""
                const gappy = [6, 6, 0, 6, 7, 0, 6, 4, 0, 0, 0, 9, 6, 6, 6, 6, 7, 0, 7, 3];
                const whole = [6, 6, 6, 6, 7, 6, 6, 4, 4, 4, 9, 9, 6, 6, 6, 6, 7, 6, 7, 3];
                architecture Forced extends Stereo(20, 1, 16, 2, [77, 150, 29], 8, [2, 1], 96, 0, 280, 0, 8, false,
                    4, 50, 20, false, true) {
                  stage features[0] { fire { is_edge = x == 0 || x == 7 || x == 12 || x == 19; x += 1; } }
                  for v in 0..1 { stage cost[v] { fire { c = 100; } advance { level = 200; } } }
                  stage fusion { fire { pixel = gappy[x]; x += 1; } }
                }
                kernel worked(in left: u8[1][20][3], in right: u8[1][20][3],
                    out left_cost: u9[1][20][8], out right_cost: u9[1][20][8],
                    out left_q: i24[1][20][8], out right_q: i24[1][20][8], out left_map: u8[1][20],
                    out right_map: u8[1][20], out fused: u8[1][20], out disparity: u8[1][20]) {
                  for x in 0..<20 {
                    for l in 0..<8 {
                      left_cost[0][x][l] = 100;
                      right_cost[0][x][l] = 100;
                      left_q[0][x][l] = 98;
                      right_q[0][x][l] = 98;
                    }
                    left_map[0][x] = 2;
                    right_map[0][x] = 1;
                    fused[0][x] = gappy[x];
                    disparity[0][x] = whole[x];
                  }
                }
                design Segments { run worked on Forced; compiled = false; }
                """);

        assertTrue(result.verified());
    }
}
