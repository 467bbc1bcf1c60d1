package dev.weft.family.pipeline;

import static dev.weft.Workspace.assertError;
import static dev.weft.Workspace.metric;
import static dev.weft.Workspace.number;
import static dev.weft.Workspace.verified;
import static dev.weft.family.pipeline.Pipelines.bare;
import static dev.weft.family.pipeline.Pipelines.copying;
import static dev.weft.family.pipeline.Pipelines.relay;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.engine.result.DesignResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineCostsTest {
    private static final String COUNTING = "stage s { var n: u10; firings = 100; fire { n = u10(n + 1); } }\n";

    @Test
    void aSystolicRowHasRegistersMemoriesAndInputsInEachLane() {
        DesignResult result = verified(bare("""
                stage pe {
                  lanes = 7; firings = 2;
                  in above: u12; in list_above: u8[3]; out below: u12; out list: u8[3];
                  var sum: u16; var at: u5;
                  var left: u8[32]; var right: u8[32]; var best: u20[32];
                  memory rows { holds = [left, right]; reads = 2; }
                  memory selection { holds = [best]; }
                  before { left[0] = 1; }
                  fire { below = above + left[at] + right[at]; list[0] = list_above[1]; sum += below; best[at] = sum; }
                  advance { at += 1; }
                }
                connect pe.below -> pe.above { shift = 1; initial = 1; }
                connect pe.list -> pe.list_above { shift = 1; initial = 1; }
                counter datapath { counts = [register_bits]; labels = [below, list, sum]; }
                counter row_bits { counts = [memory_bits]; of = [rows]; }
                counter row_inputs { counts = [memory_mux_inputs]; of = [rows]; }
                """, ""));

        assertEquals(7 * (12 + 24 + 16), metric(result, "datapath"));
        assertEquals(7 * (12 + 24 + 16) + 5, metric(result, "register_bits"));
        assertEquals(7 * 64 * 8, metric(result, "row_bits"));
        assertEquals(7 * (64 * 8 + 32 * 20), metric(result, "memory_bits"));
        assertEquals(14, metric(result, "memories"));
        assertEquals(7, metric(result, "row_inputs"));
        assertEquals(6, metric(result, "lane_mux_inputs"));
        assertEquals(0, metric(result, "fifo_bits"));
        assertFalse(result.metrics().containsKey("luts"));
    }

    @Test
    void windowsLatenciesAndFifosHoldBits() {
        DesignResult result = verified(copying("""
                window taps { in pixel: u8; out near: u8[3][5]; width = 5; height = 4; }
                stage centre { in near: u8[3][5]; out b: u8; latency = 4; fire { b = near[1][2]; } }
                connect x -> taps.pixel; connect taps -> centre; connect centre.b -> y { depth = 6; }
                """, ""));

        assertEquals(2, metric(result, "line_buffers"));
        assertEquals(2 * 5 * 8, metric(result, "memory_bits"));
        assertEquals(15 * 8 + 4 * 8, metric(result, "register_bits"));
        assertEquals(6 * 8, metric(result, "fifo_bits"));
    }

    @Test
    void aHostAndWhatOnlyItUsesCostNothing() {
        DesignResult result = verified(copying(relay("r", "") + """
                clock c { frequency = 1 MHz; } host cpu;
                var kept: u8[1000];
                stage s { in b: u8; out c: u8; on = cpu; duration = 1 us; fire { kept[b] = u8(b * b); c = b; } }
                connect x -> r.a; connect r -> s; connect s.c -> y { depth = 100; }
                """, ""));

        assertEquals(0, metric(result, "multipliers"));
        assertEquals(8, metric(result, "register_bits"));
        assertEquals(0, metric(result, "fifo_bits"));
    }

    /** The first six rows are what Yosys builds for a Xilinx 7-series part. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            i9  # i9  #                       # 1
            i25 # i18 #                       # 1
            i26 # i18 #                       # 2
            i32 # i9  #                       # 2
            i32 # i32 #                       # 4
            i18 # i25 #                       # 1
            u25 # u17 #                       # 2
            u24 # u17 #                       # 1
            i25 # i18 # dsp = [18, 18];       # 2
            i25 # i18 # dsp = [];             # 0
            i25 # i18 # in_logic = [product]; # 0
            """)
    void aProductTakesTheBlocksThatTileIt(String first, String second, String settings, long dsps) {
        DesignResult result = verified(bare("""
                stage s { var a: %s; var b: %s; var y: i64; firings = 1; fire { product: y = i64(a) * b; } }
                technology t { %s }
                """.formatted(first, second, settings == null ? "" : settings), ""));

        assertEquals(dsps, metric(result, "dsps"));
        assertEquals(dsps == 0 ? 25 * 18 * 2 : 0, metric(result, "luts"));
    }

    /** The first six rows are what Yosys builds for a Xilinx 7-series part. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            u8[1280]   # 1 # 2 #                      # 0.5 # 0
            u20[1280]  # 1 # 2 #                      # 1.5 # 0
            u16[4096]  # 1 # 2 #                      # 2   # 0
            u8[512][9] # 9 # 2 #                      # 1   # 0
            u16[64]    # 1 # 2 #                      # 0   # 24
            u16[128]   # 1 # 2 #                      # 0   # 48
            u16[4096]  # 1 # 4 #                      # 4   # 0
            u8[1280]   # 1 # 2 # bram_halves = false; # 1   # 0
            u8[1280]   # 1 # 2 # in_logic = [m];      # 0   # 240
            """)
    void aMemoryTakesTheBestShapeOfBlock(String type, int word, int ports, String settings, double brams, long luts) {
        DesignResult result = verified(
                bare("""
                stage s {
                  var cells: %s; var at: u6; firings = 1;
                  memory m { holds = [cells]; width = %d; ports = %d; }
                  fire { cells[at]%s = 1; }
                }
                technology t { %s }
                """.formatted(type, word, ports, word > 1 ? "[0]" : "", settings == null ? "" : settings), ""));

        assertEquals(brams, number(result, "brams"));
        assertEquals(luts, metric(result, "luts"));
    }

    @Test
    void scalesAndOverheadsCalibrateTheEstimate() {
        DesignResult result = verified(bare(COUNTING + """
                stage other extends s;
                technology t {
                  source = "a test";
                  scale all { luts = 2; flip_flops = 3; }
                  scale one { of = [other]; luts = 0.5; }
                  overhead shell { luts = 100; brams = 4; }
                }
                counter of_other { counts = [luts]; of = [other]; }
                """, ""));

        assertEquals(2 * 10 + 5 + 100, metric(result, "luts"));
        assertEquals(3 * 20, metric(result, "flip_flops"));
        assertEquals(4, metric(result, "brams"));
        assertEquals(5, metric(result, "of_other"));
        assertEquals(125, result.breakdowns().get(0).total());
        assertTrue(result.notes().toString().contains("calibrated: costs from a test"));
        assertFalse(result.metrics().containsKey("power_w"));
    }

    @Test
    void areaIsGatesAndMemoryBits() {
        DesignResult result = verified(copying(
                relay("r", "") + """
                connect x -> r.a; connect r.b -> y { depth = 10; }
                technology t { }
                """, "technology t { target = asic; gate_area = 10 um2; memory_bit_area = 2 um2; }"));

        assertEquals(8 * 6, metric(result, "gates"));
        assertEquals(48 * 10 + 80 * 2, number(result, "area_um2"));
        assertFalse(result.metrics().containsKey("luts"));
    }

    /** The run takes 100 us. In it `s` is busy for 100 cycles, and `brief` for 50 of its 200. */
    @ParameterizedTest
    @CsvSource({"0, 150", "1, 300", "0.5, 225"})
    void energyFollowsClocksAndActivity(double idleShare, double chargedCycles) {
        DesignResult result = verified(bare(COUNTING + """
                clock slow { frequency = 1 MHz; } clock fast { frequency = 2 MHz; }
                stage brief extends s { on = fast; firings = 50; }
                technology t {
                  lut_energy = 3 nJ; flip_flop_energy = 1 nJ; idle_share = %s;
                  overhead cpu { power = 2 W; }
                }
                """.formatted(idleShare), ""));
        double joules = chargedCycles * 10 * 4e-9 + 2 * 100e-6;

        assertEquals(joules, number(result, "energy_j"), 1e-12);
        assertEquals(joules / 100e-6, number(result, "power_w"), 1e-9);
    }

    @Test
    void powerNeedsAClock() {
        DesignResult result = verified(bare(COUNTING + "technology t { lut_energy = 1 pJ; }", ""));

        assertFalse(result.metrics().containsKey("power_w"));
        assertTrue(result.notes().contains("no power without a `clock`"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            technology t { dsp = ^[18]; }                       # the widths of two inputs
            technology t { bram = ^1 B; }                       # smaller than one word
            technology t { in_logic = [^m]; }                   # there is no stage, memory, label or variable `m`
            technology t { scale u { of = [^z]; luts = 2; } }   # there is no stage
            technology t { lut_energy = ^-1 pJ; }               # cannot be negative
            technology t { } technology ^u { }                  # already the technology `t`
            technology t { gate_area = ^1 um2; }                # `gate_area` is for `target = asic`
            counter ^adders { counts = [add]; }                 # `adders` is already a metric
            counter c { counts = ^[luts]; }                     # `luts` needs a `technology`
            counter c { counts = ^[adders, add]; }              # either hardware or
            """)
    void aFaultyCostIsLocated(String members, String message) {
        assertError(message, bare(COUNTING + members, ""));
    }
}
