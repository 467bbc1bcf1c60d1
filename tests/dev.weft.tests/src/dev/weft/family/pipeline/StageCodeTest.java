package dev.weft.family.pipeline;

import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.design;
import static dev.weft.family.pipeline.Pipelines.details;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StageCodeTest {
    private static final String THROUGH = "connect x -> s.a; connect s.b -> y;";

    @Test
    void aStageKeepsATokenAndSkipsAnOutput() {
        DesignResult result =
                verified(design("in x: u8[6], out y: u8[6]", "for i in 0..<6 { y[i] = x[i / 2 * 2]; }", """
                stage half {
                  in a: u8; out b: u8; var odd: bool;
                  control { if odd { skip(b); } } fire { b = a; odd = !odd; }
                }
                stage twice {
                  in b: u8; out c: u8; var again: bool;
                  fire { c = b; if !again { keep(b); } again = !again; }
                }
                connect x -> half.a; connect half -> twice; connect twice.c -> y;
                """, ""));

        assertEquals(7, metric(result, "cycles"));
    }

    @Test
    void aStageDealsTokensToTheElementsOfAPortAndGathersThem() {
        DesignResult result = verified(copying("""
                stage deal {
                  in a: u8; out b: u8[4]; var turn: u2;
                  control { for i in 0..<4 { if i != turn { skip(b[i]); } } }
                  fire { b[turn] = a; turn = u2(turn + 1); }
                }
                stage gather {
                  in a: u8[4]; out b: u8; var turn: u2;
                  control { for i in 0..<4 { if i != turn { skip(a[i]); } } }
                  fire { b = a[turn]; turn = u2(turn + 1); }
                }
                stage Slow { in a: u8; out b: u8; interval = 4; latency = 4; fire { b = a; } }
                for i in 0..<4 {
                  stage slow[i] extends Slow;
                  connect deal.b[i] -> slow[i].a;
                  connect slow[i].b -> gather.a[i];
                }
                connect x -> deal.a; connect gather.b -> y;
                """, ""));

        assertEquals(19 + 1 + 4 + 1, metric(result, "cycles"));
    }

    @Test
    void lanesHaveTheirOwnStateAndShareTheirCounters() {
        verified(design(
                "in x: u8[5][3], in w: u8[5], out y: i32[5][3]",
                "for l in 0..<3 { var sum = 7; for i in 0..<5 { sum += x[i][l] * w[i] + l; y[i][l] = sum + i; } }",
                """
                stage s {
                  lanes = 3; in a: u8; in weight: u8; out b: i32; var sum: i32 = 7; var count: u8;
                  fire { sum += a * weight + lane(); b = sum + count; if lane() < 9 { return; } b = 0; }
                  advance { count += 1; }
                }
                connect w -> s.weight { broadcast = true; }
                """ + THROUGH,
                ""));
    }

    @Test
    void aSystolicRowPassesValuesToTheNextLane() {
        DesignResult result = verified(design(
                "in x: u8[4][6], out y: i32[6]",
                "for u in 0..<6 { for v in 0..<4 { y[u] += x[v][u]; } }",
                """
                stage pe {
                  lanes = 4; firings = 6 + 4 - 1; in above: i32; out sum: i32; var row: u8[6]; var t: u8;
                  memory local { holds = [row]; }
                  before { for u in 0..<6 { row[u] = x[lane()][u]; } }
                  fire {
                    var u = t - lane();
                    if u >= 0 && u < 6 { mark(u); sum = above + row[u]; if lane() == 3 { y[u] = sum; } }
                  }
                  advance { t += 1; }
                }
                connect pe.sum -> pe.above { shift = 1; initial = 1; }
                """,
                "counter nodes { counts = [marks]; } counter sums { counts = [add]; labels = [sum]; }"));

        assertEquals(9, metric(result, "cycles"));
        assertEquals(24, metric(result, "nodes"));
        assertEquals(24, metric(result, "sums"));
        assertEquals(24, metric(result, "port_uses"));
    }

    @Test
    void operationsAreCountedOnThePathsThatRun() {
        DesignResult result = verified("function twice(v: i32): i32 { if v == 0 { return 0; } return v + v; }\n"
                + design(
                        "in x: u8[4], out y: i32[4]",
                        "for i in 0..<4 { y[i] = 2 * x[i] + 3 * abs(x[i] - 9) + x[i] * (x[i] - 1) / 2; }",
                        """
                        stage s {
                          in a: u8; out b: i32; var t: i32[4];
                          fire {
                            b = twice(a);
                            for i in 0..<3 { t[i + 1] = abs(a - 9); b += t[i + 1]; }
                            for i in 0..<a { b += i; }
                          }
                        }
                        """ + THROUGH,
                        "data x = [0, 1, 2, 5]; counter adds { counts = [add]; } counter ads { counts = [absdiff]; }"));

        assertEquals(3 + 4 * 3 + 8, metric(result, "adds"));
        assertEquals(4 * 3, metric(result, "ads"));
        assertEquals(23 + 12 + 4, metric(result, "operations"));
    }

    @ParameterizedTest
    @CsvSource({"a + a,2", "u8(a + a),0", "saturate(a + a),2", "u8(saturate(a - 100)),1", "a / 2,0", "a * 2.0,2"})
    void anOverflowIsCountedUnlessItIsCast(String value, int count) {
        DesignResult result = verified(design(
                "in x: u8[3], out y: u8[3]",
                "for i in 0..<3 { var a = x[i]; y[i] = " + value + "; }",
                "stage s { in a: u8; out b: u8;\nfire { b = " + value + "; } }" + THROUGH,
                "data x = [1, 128, 255];"));

        assertEquals(count, metric(result, "overflows"));
        details(result)
                .tally()
                .orElseThrow()
                .overflows()
                .forEach(overflow -> assertEquals(5, overflow.location().line()));
    }

    @ParameterizedTest
    @CsvSource({
        "7,5,3,3,replicate",
        "7,5,3,3,zero",
        "4,6,5,1,replicate",
        "6,2,1,5,zero",
        "2,2,7,7,replicate",
        "1,1,3,3,zero",
        "3,3,1,1,zero"
    })
    void aWindowGivesEveryNeighbourhoodWithoutAGap(int width, int height, int rows, int columns, String border) {
        String sizes =
                "const w = %d; const h = %d; const r = %d; const c = %d;\n".formatted(width, height, rows, columns);
        DesignResult result = verified(sizes
                + design(
                        "in x: u8[h][w][2], out y: u8[h][w][r][c][2]",
                        """
                        for j in 0..<h { for i in 0..<w { for v in 0..<r { for u in 0..<c { for k in 0..<2 {
                          var row = j + v - r / 2; var column = i + u - c / 2;
                          if %s || row >= 0 && row < h && column >= 0 && column < w {
                            y[j][i][v][u][k] = x[clamp(row, 0, h - 1)][clamp(column, 0, w - 1)][k];
                          }
                        } } } } }
                        """.formatted(border.equals("replicate")),
                        "window s { in a: u8[2]; out b: u8[r][c][2]; width = w; height = h; border = " + border + "; }"
                                + THROUGH,
                        "frames = 3;"));

        assertEquals(width * height, metric(result, "frame_cycles"));
        assertEquals(Math.min(width * height - 1, rows / 2 * width + columns / 2) + 1, metric(result, "latency"));
    }

    @Test
    void theHostPreparesAndCleansUp() {
        verified(design(
                "in x: u8[4], out y: i32",
                "for i in 0..<4 { y += 2 * (x[i] + 1); }",
                "var staged: i32[4]; var doubled: i32[4];"
                        + "before { for i in 0..<4 { staged[i] = x[i] + 1; } }"
                        + "after { for i in 0..<4 { y += doubled[i]; } }"
                        + "stage s { in a: i32; out b: i32; fire { b = 2 * a; } }"
                        + "connect staged -> s.a; connect s.b -> doubled;",
                ""));
    }

    @Test
    void aWrongStageFailsTheComparison() {
        assertTrue(Workspace.error(copying("stage s { in a: u8; out b: u8; fire { b = a ^ 1; } }" + THROUGH, ""))
                .message()
                .contains("but the reference gives"));
    }
}
